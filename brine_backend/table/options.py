"""What the user says about a table, and how a message spells it."""

from collections.abc import Mapping
from dataclasses import dataclass, field


@dataclass
class Options:
    unit: str | None = None
    decimal: str | None = None
    columns: Mapping[str, str] = field(default_factory=dict)
    # The decimal mark that usually goes with the table's form: a point in Python and between commas, a comma between
    # semicolons, and none otherwise.
    usual_mark: str = "."
    command_line: bool = False

    def spell(self, name: str, value: str) -> str:
        return f"{'-' if name in 'TP' else '--'}{name} {value}" if self.command_line else f"{name}={value!r}"

    def spell_column(self, header: str, meaning: str) -> str:
        return f'--column "{header}={meaning}"' if self.command_line else f"columns={{{header!r}: {meaning!r}}}"
