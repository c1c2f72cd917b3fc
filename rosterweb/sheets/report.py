"""What an import does with each row."""

from collections import Counter
from dataclasses import dataclass, field
from typing import NamedTuple

ADDED, CHANGED, UNCHANGED, SKIPPED = "added", "changed", "unchanged", "skipped"


class Line(NamedTuple):
    row: int
    action: str
    text: str


@dataclass
class Report:
    lines: list[Line] = field(default_factory=list)

    def add(self, row: int, action: str, text: str) -> None:
        self.lines.append(Line(row, action, text))

    def skipped(self, row: int, why: str) -> None:
        self.add(row, SKIPPED, why)

    @property
    def by_row(self) -> list[Line]:
        return sorted(self.lines, key=lambda line: line.row)

    @property
    def counts(self) -> dict[str, int]:
        found = Counter(line.action for line in self.lines)
        return {action: found[action] for action in (ADDED, CHANGED, UNCHANGED, SKIPPED)}

    @property
    def changes_anything(self) -> bool:
        return any(line.action in (ADDED, CHANGED) for line in self.lines)
