"""Every method, by property. The adapters, the command line and the docs take their lists from here."""

from functools import cache
from importlib import import_module
from typing import NamedTuple

from .errors import BrineError
from .method import Method

RECOMMENDED = "recommended"


class Property(NamedTuple):
    unit: str
    # How the unit is spelled at the end of a column's name.
    suffix: str
    # No aqueous liquid comes near these. A model that passes them has been carried too far to mean anything.
    lowest: float
    highest: float


PROPERTIES = {
    "thermal_conductivity": Property("W/(m K)", "W_m_K", 0.03, 1.5),
    "density": Property("kg/m³", "kg_m3", 400.0, 4000.0),
    "viscosity": Property("Pa s", "Pa_s", 2e-5, 100.0),
    "heat_capacity": Property("J/(kg K)", "J_kg_K", 500.0, 30000.0),
    "enthalpy": Property("J/kg", "J_kg", -1e6, 3e6),
    "entropy": Property("J/(kg K)", "J_kg_K", -4e3, 6e3),
    "vapor_pressure": Property("Pa", "Pa", 0.0, 30e6),
}
#: The properties that have measurements to score against, and an uncertainty.
MEASURED = ("thermal_conductivity", "density", "viscosity", "heat_capacity")

# Each module lists its methods in METHODS.
_MODULES = {
    "thermal_conductivity": (
        "conductivity.recommended",
        "conductivity.wang_anderko",
        "conductivity.riedel",
        "conductivity.magomedov",
        "conductivity.ozbek_phillips",
        "conductivity.aleksandrov_refit",
        "conductivity.iapws_seawater",
        "conductivity.jamieson_tudhope",
        "conductivity.vargaftik_osminin",
        "conductivity.korosi_fabuss",
    ),
    "viscosity": ("viscosity.recommended", "viscosity.magomedov", "viscosity.ozbek_refit"),
    "vapor_pressure": ("boundaries.activity",),
} | dict.fromkeys(("density", "heat_capacity", "enthalpy", "entropy"), ("caloric.recommended",))


def column_name(name: str, of_uncertainty: bool = False) -> str:
    return f"{name}{'_uncertainty' * of_uncertainty}_{PROPERTIES[name].suffix}"


def _close_to(name: object, choices: list[str]) -> str:
    from difflib import get_close_matches

    close = get_close_matches(str(name).lower(), choices, n=1)
    return (f"Did you mean {close[0]!r}? " if close else "") + f"The choices are {', '.join(choices)}"


@cache
def methods_for(property_name: str) -> dict[str, Method]:
    if property_name not in PROPERTIES:
        raise BrineError(f"unknown property {property_name!r}. {_close_to(property_name, list(PROPERTIES))}")
    modules = [import_module(f"{__package__}.{name}") for name in _MODULES[property_name]]
    return {m.name: m for module in modules for m in module.METHODS if m.property == property_name}


def find_method(property_name: str, name: str) -> Method:
    methods = methods_for(property_name)
    if name not in methods:
        raise BrineError(f"{property_name} has no method {name!r}. {_close_to(name, list(methods))}")
    return methods[name]
