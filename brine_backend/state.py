"""The result of `Brine.state`."""

from dataclasses import dataclass
from typing import Any


@dataclass(frozen=True, slots=True)
class State:
    """A liquid state in SI units. Each field is a float, an array or a Series, as the inputs were."""

    T: Any  #: temperature, K
    P: Any  #: pressure, Pa
    rho: Any  #: density, kg/m³
    cp: Any  #: isobaric heat capacity, J/(kg K)
    mu: Any  #: dynamic viscosity, Pa s
    k: Any  #: thermal conductivity, W/(m K)
    Pr: Any  #: Prandtl number
    h: Any  #: enthalpy, J/kg
    s: Any  #: entropy, J/(kg K)
