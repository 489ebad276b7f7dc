"""Parameter tables, one per publication or fit. Lines that start with # give the source, units and departures."""

import csv
import os
from functools import cache

FOLDER = os.path.dirname(__file__)


@cache
def read_table(name: str, folder: str = FOLDER) -> tuple[dict[str, str], ...]:
    with open(os.path.join(folder, f"{name}.csv"), encoding="utf-8", newline="") as file:
        return tuple(csv.DictReader(line for line in file if not line.startswith("#")))
