"""A ward file's hard rules, each with the place that states it."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

from solver.advice.wording import describe_rule
from solver.files.conditions import Conditions
from solver.files.fields import Field
from solver.files.forms import Forms
from solver.files.groups import Groups
from solver.files.shorthand import keys_of
from solver.files.ward_file import parse_ward
from solver.rules import Count, GroupCover, NurseRule, Pair, Pattern, Rest, TeamRule, WeeklyRest
from solver.text import Text
from solver.text_parts import any_of
from solver.ward import Ward

# The keys and indexes that lead to a value of the file.
Path = tuple[str | int, ...]


@dataclass(frozen=True)
class HardRule:
    """`path` leads to the rule's entry, or to its shorthand key even if that is left out.

    `words` are the ward's name for the rule, or else a description. `nurses` are those whom it
    binds, which is nobody for a rule about the team.
    """

    path: Path
    words: Text
    nurses: frozenset[str]
    rule: NurseRule | TeamRule = field(repr=False)

    @property
    def place(self) -> str:
        """The path as messages write it, such as `rules.list[2]`."""
        steps = (f"[{step}]" if isinstance(step, int) else f".{step}" for step in self.path)
        return "".join(steps).removeprefix(".")

    @property
    def name(self) -> str:
        """What its violations carry."""
        return self.rule.name

    @property
    def is_shorthand(self) -> bool:
        return isinstance(self.path[-1], str)

    @property
    def step(self) -> int | None:
        """An hour in minutes, or 1, or None for a rule that has no number to relax."""
        rule = self.rule
        if isinstance(rule, Pattern | Pair):
            return None
        is_time = isinstance(rule, Count) and rule.unit == "minutes"
        return 60 if is_time or isinstance(rule, Rest | WeeklyRest) else 1


def list_hard_rules(data: Mapping[str, Any], ward: Ward | None = None) -> list[HardRule]:
    """Those that bind anyone. `ward` saves reading the file again."""
    ward = ward or parse_ward(data)
    return [
        HardRule(path, name_rule(ward, rule), frozenset(nurses), rule)
        for path, rule, nurses in (*_shorthand(data, ward), *_listed(data, ward))
        if rule.hard
    ]


def name_rule(ward: Ward, rule: NurseRule | TeamRule) -> Text:
    return any_of([rule.name]) if rule.is_named else describe_rule(ward, rule)


_Found = tuple[Path, NurseRule | TeamRule, set[str]]


def _shorthand(data: Mapping[str, Any], ward: Ward) -> Iterator[_Found]:
    found: dict[Path, _Found] = {}
    for index, nurse in enumerate(ward.nurses):
        for rule in nurse.rules:
            if rule.hard and (keys := keys_of(rule, ward)):
                path = _path_in_force(data, index, keys)
                found.setdefault(path, (path, rule, set()))[2].add(nurse.id)
    yield from found.values()


def _path_in_force(data: Mapping[str, Any], index: int, keys: tuple[str, ...]) -> Path:
    """The lowest level that gives the key decides."""
    entry = data["nurses"][index]
    paths: list[Path] = [("nurses", index, "rules", *keys), ("nurses", index, *keys)]
    if entry.get("contract") is not None:
        paths.append(("contracts", entry["contract"], *keys))
    return next((path for path in paths if value_at(data, path) is not None), ("rules", *keys))


def value_at(data: Any, path: Path) -> Any:
    for step in path:
        if data is not None:
            data = data[step] if isinstance(step, int) else data.get(step)
    return data


def _listed(data: Mapping[str, Any], ward: Ward) -> Iterator[_Found]:
    groups = Groups(Field(data))
    forms = Forms(ward, Conditions(ward.shifts, ward.week), groups)
    levels: dict[Path, frozenset[str]] = {("rules",): groups.everyone}
    levels |= {
        ("contracts", name): groups.on_contract(name) for name in data.get("contracts") or ()
    }
    levels |= {("nurses", n, "rules"): frozenset({one.id}) for n, one in enumerate(ward.nurses)}
    for level, within in levels.items():
        for index, entry in enumerate(value_at(data, (*level, "list")) or ()):
            rule, people = forms.read(Field(entry), within)
            if isinstance(rule, GroupCover | Pair):
                yield (*level, "list", index), rule, set()
            elif people:
                yield (*level, "list", index), rule, set(people)
    for index, entry in enumerate(data.get("pairs") or ()):
        yield ("pairs", index), forms.pair(Field(entry), {"name": "pair"}), set()
