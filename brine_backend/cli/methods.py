"""`brine methods`."""

import shutil
import textwrap
from typing import Annotated

import typer

from ..explanation import range_of
from ..registry import PROPERTIES, methods_for
from ..sample import Sample
from .output import Csv, Json, Unit, one_format, print_records


def methods(
    composition: Annotated[
        str | None, typer.Argument(help="List only the methods that cover this composition.")
    ] = None,
    unit: Unit = None,
    as_json: Json = False,
    as_csv: Csv = False,
) -> None:
    """List the methods with their ranges, species and sources."""
    one_format(json=as_json, csv=as_csv)
    sample = None if composition is None else Sample.read(composition, unit or "kg/kg")
    records = [
        {"property": name, "method": m.name, "range": range_of(m), "species": m.species, "source": m.source}
        for name in PROPERTIES
        for m in methods_for(name).values()
        if sample is None or m.name in sample.covering(name)
    ]
    if as_json or as_csv:
        print_records(records, as_json)
        return
    width, indent = max(shutil.get_terminal_size((120, 24)).columns, 50), " " * 21
    for name in dict.fromkeys(record["property"] for record in records):
        print(name)
        for record in (record for record in records if record["property"] == name):
            print(f"  {record['method']:<19}{record['range']}")
            for field in ("species", "source"):
                print(
                    textwrap.fill(
                        f"{field}: {record[field]}", width, initial_indent=indent, subsequent_indent=indent + "  "
                    )
                )
        print()
