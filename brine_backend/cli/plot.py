"""`brine plot`."""

import textwrap
from functools import partial
from importlib.util import find_spec
from typing import Annotated, Any, NamedTuple

import numpy as np
import typer

from ..conditions import Condition, parse_values
from ..errors import BrineError
from ..evaluation import BLANK_IF_FATAL, POLICIES, QUIET
from ..liquid import Liquid
from ..registry import MEASURED, PROPERTIES, RECOMMENDED
from ..sample import Sample
from .output import Composition, Unit, property_named

_POINTS = 200
_DEFAULT_RANGES = {"T": "20:200C", "P": "1:100MPa"}


class Axis(NamedTuple):
    label: str
    x: Any
    sample: Sample
    state: dict[str, Any]
    held: str


def plot(
    composition: Composition,
    output: Annotated[str, typer.Option("-o", "--output", help="A .png, .svg or .pdf file.")],
    name: Annotated[
        str, typer.Option("--property", help="Such as conductivity, density, viscosity or cp.")
    ] = "conductivity",
    against: Annotated[str | None, typer.Option(help="T, P or concentration. Default: whichever is a range.")] = None,
    T: Annotated[str | None, typer.Option("-T", "--temperature", help="One value, or a range such as 20:300C.")] = None,
    P: Annotated[str | None, typer.Option("-P", "--pressure", help="One value, or a range such as 1:100MPa.")] = None,
    unit: Unit = None,
    each_method: Annotated[
        bool, typer.Option("--methods", help="Also draw each method that covers the brine.")
    ] = False,
) -> None:
    """Draw a property against T, P or concentration, with its 95 % band and water beside it."""
    from ..table.writing import format_of, whole_file

    if find_spec("matplotlib") is None:
        raise BrineError('plots need matplotlib, which the extra brine-backend[plot] installs: pip install ".[plot]"')
    form, name = format_of(output, None, ("png", "svg", "pdf")), property_named(name, list(PROPERTIES))
    axis = _axis(Sample.read(composition, unit or "kg/kg"), against, {"T": T, "P": P})
    figure = _draw(axis, name, each_method)
    title = textwrap.fill(composition + (f" ({unit})" if unit else ""), 70, max_lines=3)
    figure.axes[0].set_title(f"{title}\n{axis.held}", fontsize=11, parse_math=False)
    with whole_file(output) as file:
        figure.savefig(file, format=form, dpi=150)


def _axis(sample: Sample, against: str | None, texts: dict[Condition, str | None]) -> Axis:
    ranges = [c for c, text in texts.items() if text and len(parse_values(c, text)[0]) > 1]
    along = (against or (ranges[0] if ranges else "concentration" if texts["T"] else "T")).lower()
    if along not in ("t", "p", "temperature", "pressure", "concentration"):
        raise BrineError(f"--against is T, P or concentration, not {against!r}")
    varied = along[0].upper()
    if extra := [c for c in ranges if c != varied]:
        raise BrineError(f"a plot has one axis; give -{extra[0]} one value")
    if varied != "T" and not texts["T"]:
        raise BrineError("give the temperature to hold, such as -T 25C")
    state: dict[str, Any] = {"P": None}
    label, x = "dissolved, % by mass", None
    for condition, text in texts.items():
        if condition == varied:
            values, scale = parse_values(condition, text or _DEFAULT_RANGES[condition])
            if len(values) == 1:
                raise BrineError(f"give -{condition} a range to plot over, such as {_DEFAULT_RANGES[condition]}")
            state[condition] = np.linspace(values.min(), values.max(), _POINTS)
            label = f"{'temperature' if condition == 'T' else 'pressure'}, {scale.name}"
            x = (state[condition] - scale.offset) / scale.factor
        elif text:
            state[condition] = parse_values(condition, text)[0][0]
    held = [text or "1 atm or saturation" for c, text in texts.items() if c != varied]
    if x is None:
        if not sample.moles:
            raise BrineError("water has no concentration to plot against; give -T or -P a range")
        share = np.linspace(0, 1, _POINTS)
        x = 100 * share * sum(n * species.molar_mass for species, n in sample.moles.items())
        sample = Sample({species: n * share for species, n in sample.moles.items()}, share.shape, None, [])
    return Axis(label, x, sample, state, f"at {' and '.join(held)}")


def _curves(axis: Axis, sample: Sample, name: str, method: str) -> tuple[Any, Any]:
    """The values everywhere, and those in the method's range where the liquid exists."""
    job = partial(Liquid.one_property, name=name, method=method)
    policies = (BLANK_IF_FATAL, POLICIES["nan"])
    everywhere, checked = (np.broadcast_to(sample.compute(job, p, **axis.state)[0][name], _POINTS) for p in policies)
    return everywhere, checked


def _draw(axis: Axis, name: str, each_method: bool) -> Any:
    from matplotlib.figure import Figure

    value = axis.sample.value(name, axis.state["T"], axis.state["P"], RECOMMENDED, POLICIES["warn"])
    figure = Figure(figsize=(7.5, 5), layout="constrained")
    axes = figure.subplots()
    others = [method for method in axis.sample.covering(name) if method != RECOMMENDED and each_method]
    lines = [
        (axis.sample, RECOMMENDED, RECOMMENDED, "C0", 2.2),
        (Sample.read("water"), RECOMMENDED, "water", "0.45", 1.4),
    ]
    lines += [(axis.sample, method, method, f"C{i}", 1.1) for i, method in enumerate(others, start=1)]
    extrapolated = False
    for sample, method, label, colour, width in lines:
        everywhere, checked = _curves(axis, sample, name, method)
        axes.plot(axis.x, checked, color=colour, linewidth=width, label=label)
        if label != "water" and np.isnan(checked).any():
            axes.plot(axis.x, everywhere, color=colour, linewidth=width * 0.8, linestyle=":")
            extrapolated = True
    if name in MEASURED:
        band = axis.sample.evaluate(partial(Liquid.uncertainty, name=name), QUIET, **axis.state)[name]
        axes.fill_between(axis.x, value - band, value + band, color="C0", alpha=0.15, linewidth=0, label="95 % band")
    if extrapolated:
        axes.plot([], [], color="k", linestyle=":", linewidth=1, label="out of range, or not liquid")
    axes.set(xlabel=axis.label, ylabel=f"{name.replace('_', ' ')}, {PROPERTIES[name].unit}")
    axes.grid(alpha=0.3)
    axes.legend(fontsize=9)
    return figure
