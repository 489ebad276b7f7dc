"""The fit of the speciation and the pure conductivity of three acids, for Wang and Anderko's model."""

from pathlib import Path

import numpy as np
from scipy.optimize import least_squares

from brine_backend import water
from brine_backend.composition.solvents import Solvent
from brine_backend.conductivity.acids import Acid
from brine_backend.conductivity.solvent_mixture import WATER_AREA
from brine_backend.conductivity.wang_anderko import model_of
from brine_backend.numerics import Num

from .conductivity import riedel_table
from .datasets import Dataset, measurements, write_table

# The mass fraction and temperature to which each is offered, and whether it dissociates.
ACIDS = {"HNO3(0)": (0.4, 373.15, True), "H2SO4(0)": (0.5, 373.15, True), "H3PO4": (0.5, 403.15, False)}


def _area(formula: str) -> float:
    """An estimate of q: water's, scaled by the liquid's molar volume to the power 2/3."""
    from thermo import Chemical

    volume = Chemical(formula).VolumeLiquid.T_dependent_property(320.0)
    return float(WATER_AREA * (volume * water.density(320.0, 0.0) / water.MOLAR_MASS) ** (2 / 3))


def _fit(name: str, datasets: list[Dataset]) -> list[str | float]:
    w_max, T_max, dissociates = ACIDS[name]
    q = _area(name.removesuffix("(0)"))

    def acid(unknowns: Num) -> Acid:
        # The acids that dissociate have data at 293 K only, so their second unknown is r0 and not a slope.
        at_293K, (r0, slope) = unknowns[0], (unknowns[1], 0.0) if dissociates else (0.0, unknowns[1])
        return Acid(r0, w_max, Solvent(q, 273.15, T_max, (at_293K - 2.9315 * slope, slope), (), 0.0))

    def deviations(unknowns: Num) -> Num:
        acids = dict.fromkeys(ACIDS, acid([0.3, 0.1])) | {name: acid(unknowns)}
        values = (model_of(d.solution, acids).kernel(d.T, d.P, d.overpressure) / d.value - 1 for d in datasets)
        return np.concatenate([value * min(1.0, 15 / len(value)) ** 0.5 for value in values])

    # r0 of 0.5 or less leaves water for every proton of H2SO4. HNO3's data hardly fix r0, and it ends on this bound.
    result = least_squares(deviations, [0.35, 0.2], bounds=([0.1, 0.0], [0.7, 0.5]))
    best = acid(result.x)
    return [name, q, float(best.r0), *map(float, best.pure.conductivity_terms), w_max, T_max]


def main(folder: Path) -> None:
    datasets = [*riedel_table(), *measurements(folder, "thermal_conductivity", 0.01)]
    rows = [_fit(name, [data for data in datasets if data.system == name.removesuffix("(0)")]) for name in ACIDS]
    comment = (
        "Our fit, written by scripts/fit.py, to Riedel's Table 2 and for H3PO4 to doi 10.1007/s10765-014-1598-0.\n"
        "The pure acid has k0 + k1 T / 100 K in W/(m K). It and r0 are effective values; q is estimated from molar volumes."
    )
    write_table("fit_acids", comment, ["acid", "q", "r0", "k0", "k1", "w_max", "T_max"], rows)
