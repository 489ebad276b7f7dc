"""How far the data behind a fitted model reach, and what that means for its range and its uncertainty."""

from collections.abc import Mapping
from functools import cache
from typing import NamedTuple

from ..composition.solution import Solution
from ..composition.species import SPECIES, Species
from ..data import read_table
from ..findings import Finding, Kind, found
from ..method import P_HIGHEST, T_HIGHEST, T_LOWEST, Bounds
from ..numerics import TINY, Num, anywhere, maximum
from .terms import Series

MAIN_SALTS = frozenset({"NaCl", "KCl", "CaCl2", "MgCl2", "LiCl", "LiBr", "Na2SO4", "MgSO4"})
BAND_PARTS = ("scatter", "main_salts", "other_salts", "prediction")
P_CHECKED = 100e6
# A salt narrows the range only above this mass fraction; below it the band widens but nothing warns.
MINOR_SALT = 0.02
MINOR_WITHOUT_DATA = 0.005
# Above this mass fraction a main salt is no longer carried to high temperature by its likeness to NaCl.
_STRONG = 0.3
# How far beyond its data a salt is taken without a warning. Pressure acts mostly through the water.
_T_MARGIN, _P_FLOOR, _W_MARGIN = 10.0, 30e6, 1.05


class Box(NamedTuple):
    """The span of the data, in K, Pa and mass fraction."""

    T_min: float
    T_max: float
    P_max: float
    w_max: float


class Evidence(NamedTuple):
    """The box of the salt's own data if `direct`, or else what the data of its ions share; None if an ion has none."""

    box: Box | None
    direct: bool


def solute_names(species: Species) -> list[str]:
    """A salt's two ions, or a neutral solute itself."""
    return [name for name, _ in species.parts] or [species.name]


def evidence_for(species: Species, boxes: Mapping[str, Box]) -> Evidence:
    names = solute_names(species)
    if (own := boxes.get(" ".join(names))) is not None:
        return Evidence(own, True)
    if not all(name in boxes for name in names):
        return Evidence(None, False)
    first, second = (boxes[name] for name in names)
    shared = Box(max(first.T_min, second.T_min), *(min(a, b) for a, b in zip(first[1:], second[1:], strict=True)))
    return Evidence(shared, False)


@cache
def fitted_constants(name: str) -> dict[str, float]:
    return {row["name"]: float(row["value"]) for row in read_table(f"fit_{name}_constants")}


def band_parts(solution: Solution, T: Num, P: Num, boxes: Mapping[str, Box]) -> dict[str, Num]:
    """The shapes of the band's parts: the data's scatter, the fit's error, and the error beyond the data."""
    exposure, main = 0.0, 0.0
    for species, mass in solution.paired.items():
        box, direct = evidence_for(species, boxes)
        reach = box or Box(298.15, 298.15, 0.0, 0.1)
        distance = (
            maximum(T - reach.T_max, 0.0) / 150.0
            + maximum(reach.T_min - T, 0.0) / 50.0
            + maximum(P - reach.P_max, 0.0) / 200e6
            + maximum(solution.solute_mass - reach.w_max, 0.0) / 0.2
        )
        main = main + mass * (species.name in MAIN_SALTS)
        exposure = exposure + mass * (distance + (0.0 if direct else 1.0 if box else 2.5))
    hot = ((T - 298.15) / 300.0) ** 2
    return {
        "scatter": 1.0 + hot,
        "main_salts": main * (1.0 + 3.0 * hot * hot),
        "other_salts": (solution.solute_mass - main) * (1.0 + 3.0 * hot * hot),
        "prediction": exposure,
    }


def band(constants: Mapping[str, float], parts: Mapping[str, Num]) -> Num:
    """The 95 % band as a share of the value."""
    return sum((constants[name] * parts[name]) ** 2 for name in BAND_PARTS) ** 0.5


class Coverage:
    """The main salts are taken to `main_T_max`. With `every_salt`, so is any salt whose ions have data."""

    def __init__(self, name: str, main_T_max: float, every_salt: bool = False) -> None:
        self.series = Series(f"fit_{name}")
        self._name, self._main_T_max, self._every_salt = name, main_T_max, every_salt
        self.boxes = cache(self._boxes)
        self._checked = cache(self._checked_range)

    def _boxes(self) -> dict[str, Box]:
        rows = self.series.rows.items()
        return {term: Box(*(float(row[field]) for field in Box._fields)) for term, row in rows if row["w_max"]}

    def _checked_range(self, species: Species) -> Box | None:
        box, direct = evidence_for(species, self.boxes())
        if box is None:
            return None
        # A scarcely soluble pair has data at low concentrations only, and must not limit the brine it is a part of.
        w_max = max(box.w_max * _W_MARGIN if direct else min(box.w_max, 0.2), 0.3 if self._every_salt else 0.1)
        if species.name in MAIN_SALTS or self._every_salt:
            T_max = T_HIGHEST if species.name == "NaCl" else max(self._main_T_max, min(box.T_max, 573.15))
            T_min = T_LOWEST if self._every_salt else max(min(box.T_min - _T_MARGIN, 250.0), T_LOWEST)
            return Box(T_min, T_max, P_CHECKED, w_max)
        return Box(box.T_min - _T_MARGIN, box.T_max + _T_MARGIN, max(box.P_max, _P_FLOOR), w_max)

    def limits(self, solution: Solution) -> tuple[list[Finding], list[Bounds]]:
        findings, bounds, load = [], [], 0.0
        unknown: dict[str, Num] = {}
        for species, mass in solution.paired.items():
            box = self._checked(species)
            load = load + mass / (box.w_max if box else 1.0)
            if box is None:
                for name in (name for name in solute_names(species) if name not in self.boxes()):
                    unknown[name] = unknown.get(name, 0.0) + mass
            elif box[:3] != (T_LOWEST, T_HIGHEST, P_CHECKED) and anywhere(major := mass > MINOR_SALT):
                bounds.append(Bounds(box.T_min, box.T_max, box.P_max, species.name, major))
            if species.name in MAIN_SALTS and not self._every_salt and anywhere(strong := mass > _STRONG):
                own, _ = evidence_for(species, self.boxes())
                assert own is not None
                bounds.append(Bounds(T_LOWEST, own.T_max + _T_MARGIN, P_HIGHEST, f"over 30 % {species.name}", strong))
        for name, mass in unknown.items():
            message = f"has no data for {name}, and " + (
                "estimates it" if SPECIES[name].charge else "takes it as ideal"
            )
            findings += found(Kind.RANGE, mass > MINOR_WITHOUT_DATA, message)
            findings += found(Kind.NOTE, (mass > 0) & (mass <= MINOR_WITHOUT_DATA), message)
        if anywhere(beyond := load > 1.0 + 1e-9):
            percent = 100 * solution.solute_mass
            message = "is checked to a concentration of {1:.3g} % by mass for these salts, not {0:.3g} %"
            findings.append(Finding(Kind.RANGE, beyond, message, (percent, percent / (load + TINY))))
        return findings, bounds

    def uncertainty(self, solution: Solution, T: Num, P: Num) -> Num:
        return band(fitted_constants(self._name), band_parts(solution, T, P, self.boxes()))
