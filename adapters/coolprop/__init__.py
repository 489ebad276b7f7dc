"""CoolProp's calls for fluids named `BRINE::NaCl[0.1]&CaCl2[0.05]`. Any other fluid or name goes to CoolProp itself."""

from typing import Any

from ._abstract_state import AbstractState
from ._host import host_attribute
from ._props import PhaseSI, Props1SI, PropsSI, PropsSImulti

__all__ = ["AbstractState", "PhaseSI", "Props1SI", "PropsSI", "PropsSImulti"]


def __getattr__(name: str) -> Any:
    if name.startswith("_"):
        raise AttributeError(name)
    return host_attribute(name)
