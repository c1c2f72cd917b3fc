"""The groups of nurses that a rule binds or counts."""

from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from solver.files.fields import Field
from solver.text import Text, gettext_noop
from solver.text_parts import any_of, say

_KINDS = {
    "roles": "a role of this ward",
    "skills": "a skill of this ward",
    "contracts": "one of the ward's contracts",
    "nurses": "the id of a nurse",
}
_MOST_NAMED = 3
_STAFF = Text(gettext_noop("staff"))


class Group(NamedTuple):
    people: frozenset[str]
    label: Text


def describe_skill(skill: str) -> Text:
    return say(gettext_noop("staff with the skill %(skill)s"), skill=skill)


class Groups:
    """Who is in each role, skill and contract. It reads the whole file, even for one nurse."""

    def __init__(self, file: Field) -> None:
        self._members: dict[str, dict[str, set[str]]] = {kind: defaultdict(set) for kind in _KINDS}
        self._names: dict[str, str] = {}
        for entry in file["nurses"].entries():
            self._enter(entry.record())
        self.everyone = frozenset(self._names)
        self._know("roles", (entry.record()["role"] for entry in file["cover"].entries()))
        self._know("skills", (entry.record()["skill"] for entry in file["skill_cover"].entries()))
        self._know("contracts", (Field(name) for name, _ in file["contracts"].members()))

    def _enter(self, entry: Field) -> None:
        nurse = entry["id"].identifier()
        self._names[nurse] = entry["name"].otherwise("").text() or nurse
        self._members["nurses"][nurse].add(nurse)
        if entry["contract"].given:
            self._members["contracts"][entry["contract"].text()].add(nurse)
        for skill in entry["skills"].entries():
            self._members["skills"][skill.identifier()].add(nurse)
        for position in entry["positions"].entries():
            self._members["roles"][position.record()["role"].identifier()].add(nurse)

    def _know(self, kind: str, names: Iterable[Field]) -> None:
        for name in names:
            self._members[kind].setdefault(name.text(), set())

    def on_contract(self, name: str) -> frozenset[str]:
        return frozenset(self._members["contracts"][name])

    def read_nurse(self, field: Field) -> str:
        return field.one_of(self._names, _KINDS["nurses"])

    def read(self, rule: Field, within: frozenset[str]) -> Group:
        """Those `within` who are in the rule's `who` and not in its `except`."""
        named, left_out = self._named(rule["who"]), self._named(rule["except"])
        people = within & self._people(named) if rule["who"].given else within
        is_plain = 0 < len(named) <= _MOST_NAMED and not left_out
        label = any_of(self._describe(*name) for name in named) if is_plain else _STAFF
        return Group(people - self._people(left_out) if left_out else people, label)

    def _named(self, field: Field) -> list[tuple[str, str]]:
        return [
            (kind, entry.one_of(self._members[kind], _KINDS[kind]))
            for kind, names in field.members(_KINDS)
            for entry in names.entries()
        ]

    def _people(self, named: list[tuple[str, str]]) -> frozenset[str]:
        return frozenset().union(*(self._members[kind][name] for kind, name in named))

    def _describe(self, kind: str, name: str) -> object:
        if kind == "nurses":
            return self._names[name]
        if kind == "skills":
            return describe_skill(name)
        if kind == "roles":
            return say(gettext_noop("%(role)s staff"), role=name)
        return say(gettext_noop("staff on the contract %(contract)s"), contract=name)
