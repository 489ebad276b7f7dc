"""What a method is: its name, property, species, range and source, and the model it makes of a composition."""

from collections.abc import Callable, Collection, Sequence
from typing import NamedTuple

from .composition.solution import TRACE, Solution
from .composition.species import SPECIES
from .findings import Finding, Kind, found
from .numerics import Mask, Num

T_LOWEST, T_HIGHEST, P_HIGHEST = 213.15, 623.15, 200e6

# Takes T, P and the overpressure P - Psat(T) of water.
Kernel = Callable[[Num, Num, Num], Num]


class Bounds(NamedTuple):
    """A checked range of T in K and P in Pa, and the places where the composition makes it apply."""

    T_min: float
    T_max: float
    P_max: float
    subject: str = ""
    where: Mask = True


class Model(NamedTuple):
    """A method with everything worked out that depends on the composition alone."""

    kernel: Kernel
    findings: Sequence[Finding] = ()
    bounds: Sequence[Bounds] = ()


class Method(NamedTuple):
    name: str
    property: str
    prepare: Callable[[Solution], Model]
    bounds: Bounds
    species: str
    source: str
    # The largest mass fraction of solutes that was checked, where the model has no limit by salt.
    w_max: float = 1.0
    # The 95 % band as a share of the value, from the solution, T and P.
    uncertainty: Callable[[Solution, Num, Num], Num] | None = None


def uncovered(masses: dict[str, Num]) -> list[Finding]:
    """Findings for species without parameters, given their mass fractions: ignored as a trace, refused above it."""
    if not masses:
        return []
    total = sum(masses.values())
    names = ", ".join(masses)
    return [
        *found(Kind.UNCOVERED, total > TRACE, f"has no parameters for {names}"),
        *found(Kind.NOTE, (total > 0) & (total <= TRACE), f"ignores the trace of {names}"),
    ]


def covering(solution: Solution, solutes: Collection[str]) -> list[Finding]:
    """Findings for an aqueous method that has parameters for these solutes only."""
    others = {name: n * SPECIES[name].molar_mass for name, n in solution.solutes.items() if name not in solutes}
    return uncovered(others | solution.solvents) + needing_solvent(solution)


def needing_solvent(solution: Solution) -> list[Finding]:
    return found(Kind.UNCOVERED, solution.solute_mass > 1 - 1e-9, "needs a solvent, but the solutes sum to 1")


def aqueous_only(solution: Solution) -> list[Finding]:
    """Findings for the properties that know no co-solvent."""
    findings = needing_solvent(solution)
    for finding in uncovered(solution.solvents):
        if finding.kind is Kind.UNCOVERED:
            finding = finding._replace(template=f"{finding.template}: co-solvents are covered for conductivity only")
        findings.append(finding)
    return findings
