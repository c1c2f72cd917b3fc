"""A file as headings, each with the lines below it."""

import re
from dataclasses import dataclass, field

from solver.convert.common import number
from solver.errors import InputError
from solver.files.disk import FilePath, read_text
from solver.files.fields import MAX_COUNT, Field, quote

# By kind of file, its headings in order.
_HEADINGS = {
    "scenario": (
        *("SCENARIO", "WEEKS", "SKILLS", "SHIFT_TYPES"),
        *("FORBIDDEN_SHIFT_TYPES_SUCCESSIONS", "CONTRACTS", "NURSES"),
    ),
    "history": ("HISTORY", "NURSE_HISTORY"),
    "week": ("WEEK_DATA", "REQUIREMENTS", "SHIFT_OFF_REQUESTS"),
}
_WORD = re.compile(r"\([^()]*\)|[^\s=(\x1a]+|\(")


@dataclass(frozen=True)
class Line:
    place: str
    words: list[str]

    def error(self, cause: str) -> InputError:
        return InputError(self.place, cause)

    def cells(self, *names: str) -> list[Field]:
        """Exactly one field for each name."""
        if len(self.words) != len(names):
            amount = "many" if len(self.words) > len(names) else "few"
            raise self.error(f"has too {amount} values; expected {', '.join(names)}")
        return [Field(w, f"{self.place}, {n}") for n, w in zip(names, self.words, strict=True)]

    def cells_and_list(self, *names: str, of: str) -> tuple[list[Field], list[Field]]:
        """The named fields. They are followed by a count, and by a list of that length."""
        start = len(names) + 1
        *cells, count = Line(self.place, self.words[:start]).cells(*names, f"number of {of}")
        listed = [Field(word, f"{self.place}, {of}") for word in self.words[start:]]
        if number(count, MAX_COUNT) != len(listed):
            raise count.error(f"is {count.value}, but the line lists {len(listed)}")
        return cells, listed


@dataclass(frozen=True)
class Section:
    """`heading` holds what follows the section's name on its line."""

    name: str
    heading: Line
    lines: list[Line] = field(default_factory=list)

    def value(self) -> Field:
        """Of a section such as `WEEKS = 4`."""
        if self.lines:
            raise self.lines[0].error(f"expected the next heading after {self.name}")
        return self.heading.cells(self.name)[0]

    def counted(self, most: int = MAX_COUNT, least: int = 1) -> list[Line]:
        """The lines of a section whose heading says how many there are."""
        (count,) = self.heading.cells(self.name)
        if number(count, most, least) != len(self.lines):
            raise count.error(f"is {count.value}, but the lines below it list {len(self.lines)}")
        return self.lines

    def only_line(self, *names: str) -> list[Field]:
        if len(self.lines) != 1:
            raise self.heading.error(f"{self.name} needs one line below it: {', '.join(names)}")
        return self.lines[0].cells(*names)


def read_sections(path: FilePath, kind: str) -> list[Section]:
    """Every section of that kind of file, in order."""
    texts = enumerate(read_text(path).splitlines(), start=1)
    lines = [
        Line(f"{path}, line {n}", words) for n, text in texts if (words := _WORD.findall(text))
    ]
    if not lines:
        raise InputError(str(path), "is empty")
    _require_kind(lines[0], kind)
    names, sections = _HEADINGS[kind], list[Section]()
    for line in lines:
        name, *rest = line.words
        if name not in names:
            sections[-1].lines.append(line)
        elif names.index(name) < len(sections):
            raise line.error(f"{name} comes twice")
        elif names.index(name) > len(sections):
            raise line.error(f"{names[len(sections)]} is missing before {name}")
        else:
            sections.append(Section(name, Line(line.place, rest)))
    if len(sections) < len(names):
        raise lines[-1].error(f"the file ends without {names[len(sections)]}")
    return sections


def _require_kind(first: Line, kind: str) -> None:
    word, expected = first.words[0], _HEADINGS[kind][0]
    if word == expected:
        return
    for other, headings in _HEADINGS.items():
        if word == headings[0]:
            order = "give the scenario, then the history, then the weeks"
            raise first.error(f"this is a {other} file, where a {kind} file belongs; {order}")
    raise first.error(f"an INRC-II {kind} in text format begins with {expected}, not {quote(word)}")
