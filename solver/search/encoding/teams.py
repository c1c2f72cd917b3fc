"""What binds nurses together: cover, cover rules and pairs."""

from collections import defaultdict

import numpy as np

from solver.rules import Pair
from solver.scoring.needs import list_needs
from solver.scoring.team import pair_applies
from solver.search.encoding.penalties import penalty_of
from solver.search.encoding.timetable import Timetable
from solver.search.kernels.layout import NEED, NO_LIMIT, PAIR, SLOT, Array, Record

# For the pair's first nurse and for its second: see `PAIR`.
_STEPS = {
    "never": ((0, 1), (0, 1)),
    "always": ((1, -1), (1, -1)),
    "one_way": ((1, 0), (0, -1)),
}


def build_slots(timetable: Timetable, posts: Array) -> Array:
    """[role, day, shift - 1], with the roles in the order of their families."""
    ward, shifts = timetable.ward, len(timetable.shifts)
    roles = [role for family in ward.role_families for role in family]
    slots = np.zeros((len(roles), ward.days, shifts), SLOT)
    slots["over_weight"] = 1
    slots["day"] = np.arange(ward.days)[:, None]
    for family in ward.role_families:
        first = roles.index(family[0])
        own = slots[first : first + len(family)]
        own["choice"] = np.arange(1, len(family) * shifts + 1).reshape(-1, 1, shifts)
        own["first_post"] = np.searchsorted(posts["first_role"], first)
        own["posts"] = (posts["first_role"] == first).sum()
    for number, shift in enumerate(timetable.shifts):
        if shift.other_duty:
            runs = [ward.runs_on(shift, day) for day in ward.dates]
            slots["maximum"][:, runs, number] = NO_LIMIT
            slots["over_weight"][:, :, number] = 0
    role_numbers = {role: number for number, role in enumerate(roles)}
    for (when, code, role), cover in ward.cover.items():
        slot = slots[role_numbers[role], timetable.day(when), timetable.number[code] - 1]
        slot["minimum"], slot["target"] = cover.minimum, cover.target
        slot["maximum"] = NO_LIMIT if cover.maximum is None else cover.maximum
        slot["under_weight"], slot["over_weight"] = cover.under_weight, cover.over_weight
    return slots


def build_needs(timetable: Timetable, slots: Array, calendar: Record) -> dict[str, Array]:
    """The `needs`, `links` and `groups` of `State`. Sets the calendar's `first_link`."""
    ward, first_link = timetable.ward, calendar["first_link"]
    open_places = slots["minimum"].sum(axis=0)
    groups: dict[frozenset[str], int] = {}
    needs, links = [], []
    for index, need in enumerate(list_needs(ward)):
        rule = need.rule
        turns = [(timetable.day(when), timetable.number[code]) for when, code in need.turns]
        links += [(day * first_link.shape[1] + shift, index) for day, shift in turns]
        unfilled = sum(open_places[day, shift - 1] for day, shift in turns)
        most = NO_LIMIT if rule.most is None else rule.most - need.beside
        group = groups.setdefault(rule.people, len(groups))
        needs.append((penalty_of(rule), group, 0, unfilled, need.least - need.beside, most))
    places, linked = np.array(sorted(links), np.int32).reshape(-1, 2).T
    first_link[:] = np.searchsorted(places, np.arange(first_link.size)).reshape(first_link.shape)
    members = np.array([nurse.id in people for people in groups for nurse in ward.nurses], bool)
    return {
        "needs": np.array(needs, NEED),
        "links": linked.copy(),
        "groups": members.reshape(len(groups), len(ward.nurses)),
    }


def build_pairs(timetable: Timetable, nurses: Array) -> Array:
    ward = timetable.ward
    numbers = {nurse.id: number for number, nurse in enumerate(ward.nurses)}
    sides = defaultdict(list)
    for pair in (rule for rule in ward.team_rules if isinstance(rule, Pair)):
        first, second = numbers[pair.first], numbers[pair.second]
        shifts = np.zeros(PAIR["shifts"].shape, np.uint32)
        for day, when in enumerate(ward.dates):
            shifts[day] = timetable.bits(
                c for c in pair.shifts if pair_applies(ward, pair, when, c)
            )
        sides[first].append((penalty_of(pair), second, _STEPS[pair.together][0], shifts))
        sides[second].append((penalty_of(pair), first, _STEPS[pair.together][1], shifts))
    pairs: list[object] = []
    for number, listed in sides.items():
        nurses[number]["first_pair"] = len(pairs)
        pairs += listed
        nurses[number]["end_pair"] = len(pairs)
    return np.array(pairs, PAIR)
