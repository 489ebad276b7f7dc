"""The recommended density, heat capacity, enthalpy and entropy."""

from collections.abc import Callable

from ..composition.solution import Solution
from ..method import T_HIGHEST, T_LOWEST, Bounds, Method, Model, aqueous_only
from ..numerics import Num
from ..series.coverage import P_CHECKED, Coverage
from .gibbs import DENSITY, HEAT_CAPACITY, Gibbs, Mixture


def _method(name: str, value: Callable[[Gibbs], Num], coverage: Coverage, has_band: bool) -> Method:
    def prepare(solution: Solution) -> Model:
        mixture = solution.shared(Mixture)
        findings, bounds = coverage.limits(solution)
        return Model(
            lambda T, P, overpressure: value(Gibbs(mixture, T, P, overpressure)),
            aqueous_only(solution) + findings,
            bounds,
        )

    return Method(
        "recommended",
        name,
        prepare,
        Bounds(T_LOWEST, T_HIGHEST, P_CHECKED),
        species="any ions, NH3, H3PO4; the range narrows by salt",
        source="our fit of one Gibbs energy on IAPWS-95 water",
        uncertainty=coverage.uncertainty if has_band else None,
    )


METHODS = (
    _method("density", Gibbs.density, DENSITY, has_band=True),
    _method("heat_capacity", Gibbs.heat_capacity, HEAT_CAPACITY, has_band=True),
    _method("enthalpy", Gibbs.enthalpy, HEAT_CAPACITY, has_band=False),
    _method("entropy", Gibbs.entropy, HEAT_CAPACITY, has_band=False),
)
