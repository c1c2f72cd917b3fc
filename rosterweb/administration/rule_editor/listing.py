"""Rules as the lines of a page."""

from dataclasses import dataclass, replace
from typing import Any

from django.urls import reverse
from django.utils.translation import gettext as _

from rosterweb.administration.rule_editor.addresses import rule_url
from rosterweb.administration.rule_editor.breaches import Breaches, find_breaches
from rosterweb.rosters.ward_file.reach import HISTORY, reach_of
from rosterweb.rules import shorthand, topics
from rosterweb.rules.importance import importance
from rosterweb.rules.in_period import in_year_of
from rosterweb.rules.language import Holder, Rule
from rosterweb.rules.levels import (
    Entry,
    except_for,
    keys_in_force,
    levels_above,
    replacers,
)
from rosterweb.rules.names import Names
from rosterweb.rules.wording import own_name, sentence
from rosterweb.rules.wording.forms import demand
from rosterweb.rules.wording.parts import all_of
from rosterweb.wards.models import ContractType, Nurse, Pair, Ward
from rosterweb.wards.weeks import Week

PAIR = "pair-"


@dataclass(frozen=True)
class Line:
    entry: Entry
    sentence: str
    importance: str
    name: str
    note: str
    edit_url: str
    delete_url: str
    example_url: str
    # The rule as it binds: without those who have replaced it.
    in_effect: Rule
    breaches: Breaches | None = None

    def __str__(self) -> str:
        return self.sentence


def pair_entries(ward: Ward) -> list[Entry]:
    """Pairs that are rows of their own, as the first release stored them."""
    pairs = Pair.objects.filter(first__ward=ward).values_list("pk", "first", "second", "together")
    return [
        Entry(f"{PAIR}{pk}", ward, {"form": "pair", "nurses": keys, "together": together})
        for pk, *both, together in pairs
        if (keys := list(map(Nurse.key_of, both)))
    ]


def describe(entry: Entry, names: Names, below: list[ContractType | Nurse]) -> Line:
    """`below` are the levels that may have replaced the rule."""
    holder, rule, replacing = entry.holder, entry.rule, replacers(entry, below)
    edit_url, delete_url = (rule_url(holder, to, entry.id) for to in ("edit_rule", "delete_rule"))
    if entry.id.startswith(PAIR):
        place = [names.ward.slug, entry.id.removeprefix(PAIR)]
        edit_url = reverse("administration:edit_pair", args=place)
        delete_url = reverse("administration:delete_pair", args=place)
    return Line(
        entry=entry,
        sentence=sentence(rule, holder, names),
        importance="" if entry.is_switch else importance(rule.get("weight")),
        name=own_name(rule),
        note=_note(entry, replacing, names) or _unknown_periods(rule, names),
        edit_url=edit_url,
        delete_url="" if entry.is_switch and isinstance(holder, Ward) else delete_url,
        example_url="" if entry.is_switch else rule_url(holder, "rule_example", entry.id),
        in_effect=except_for(rule, replacing),
    )


def _note(entry: Entry, replacing: list[ContractType | Nurse], names: Names) -> str:
    if replacing:
        return _("Set differently for %(names)s.") % {"names": all_of(replacing)}
    above = levels_above(entry.holder)
    if not above or entry.is_listed or entry.is_switch:
        return ""
    replaced = shorthand.read(entry.id, keys_in_force(*above))
    return _("In place of: %(rule)s.") % {"rule": demand(replaced, names)} if replaced else ""


def _unknown_periods(rule: Rule, names: Names) -> str:
    """A limit over several periods is weaker than it reads while some of them have no roster."""
    period = names.ward.next_period()
    reach = reach_of(in_year_of(rule, period), period)
    if not reach or rule.get("carried") or reach.first >= period.first_day - HISTORY:
        return ""
    earlier = set(names.ward.periods.touching(reach.first, period.eve))
    if not (missing := sorted(earlier - names.published)):
        return ""
    words = _("Work in %(periods)s is not counted, as no roster for that time is published here.")
    return words % {"periods": all_of(one.label for one in missing)}


def with_breaches(lines: list[Line], names: Names) -> list[Line]:
    rules = {place: line for place, line in enumerate(lines) if not line.entry.is_switch}
    stated: list[tuple[Holder, Rule]] = [
        (one.entry.holder, one.in_effect) for one in rules.values()
    ]
    found = dict(zip(rules, find_breaches(names, stated) or (), strict=False))
    return [replace(line, breaches=found.get(place)) for place, line in enumerate(lines)]


def by_topic(lines: list[Line], week: Week) -> list[tuple[Any, list[Line]]]:
    """What must hold comes first, and the switches last."""
    ordered = sorted(lines, key=lambda line: (line.entry.is_switch, "weight" in line.entry.rule))
    sections = [
        (topic, [line for line in ordered if topics.topic_of(line.entry.rule, week) is topic])
        for topic in topics.IN_ORDER
    ]
    return [section for section in sections if section[1]]
