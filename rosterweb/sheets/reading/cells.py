"""Cells as clean text, whichever kind of file they came from."""

import re
import unicodedata
from dataclasses import dataclass

from openpyxl.utils import get_column_letter

LONGEST_SHOWN = 60
MOST_LISTED = 12
# Letters whose stroke is no accent to Unicode.
_UNSTROKED = str.maketrans("łøđħı", "lodhi")
_INVISIBLE = re.compile("[\x00-\x08\x0e-\x1b\x7f\u00ad\u200b\u200e\u200f\u2060\ufeff]")


@dataclass(frozen=True)
class Cell:
    row: int
    column: int
    text: str

    def __bool__(self) -> bool:
        return bool(self.text)

    def __str__(self) -> str:
        """As a message names it: B7 (“text”)."""
        shown = self.text if len(self.text) <= LONGEST_SHOWN else self.text[:LONGEST_SHOWN] + "…"
        address = f"{get_column_letter(self.column)}{self.row}"
        return f"{address} (“{shown}”)" if shown else address

    @property
    def key(self) -> str:
        return fold(self.text)


@dataclass(frozen=True)
class Row:
    """Rows and columns count from 1, as in a spreadsheet. Empty cells are left out."""

    number: int
    texts: dict[int, str]

    def __getitem__(self, column: int | None) -> Cell:
        return Cell(self.number, column or 1, self.texts.get(column or 0, ""))

    @property
    def cells(self) -> list[Cell]:
        return [self[column] for column in sorted(self.texts)]


@dataclass(frozen=True)
class Sheet:
    name: str
    rows: list[Row]
    # What a reader of the sheet would see differently from an import.
    remarks: tuple[str, ...] = ()


def list_cells(cells: list[Cell]) -> str:
    return ", ".join(map(str, cells[:MOST_LISTED])) + (" …" if len(cells) > MOST_LISTED else "")


def clean(text: str) -> str:
    return " ".join(unicodedata.normalize("NFC", _INVISIBLE.sub("", text)).split())


def fold(text: str) -> str:
    """The same for texts that differ only in case, spacing or the width of their letters."""
    return unicodedata.normalize("NFKC", clean(text)).casefold()


def plain(text: str) -> str:
    """Only the letters and digits, without accents, in words."""
    letters = unicodedata.normalize("NFKD", text.casefold().translate(_UNSTROKED))
    return " ".join(
        re.findall(r"[^\W_]+", "".join(c for c in letters if not unicodedata.combining(c)))
    )
