"""What counting shows about a ward before any search."""

import datetime
from dataclasses import dataclass

from solver.text import Text


@dataclass(frozen=True)
class Finding:
    """With `proves_impossible`, no legal roster exists. Without, it is only a warning.

    `rules` names the ward's own rules that the finding is about.
    """

    kind: str
    message: Text
    proves_impossible: bool = True
    date: datetime.date | None = None
    nurse: str | None = None
    role: str | None = None
    shift: str | None = None
    rules: tuple[str, ...] = ()
