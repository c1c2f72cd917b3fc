"""What binds nurses together: cover, skill mix and pairs."""

from collections import defaultdict

import numpy as np

from solver.search.encoding.timetable import Timetable
from solver.search.kernels.layout import BREACH, NO_LIMIT, PAIR, SKILL_NEED, SLOT, Array, Record
from solver.ward import Nurse, Pair


def build_slots(timetable: Timetable, roles: list[str], posts: Array) -> Array:
    """[role, day, shift - 1]."""
    ward = timetable.ward
    slots = np.zeros((len(roles), ward.days, len(ward.shifts)), SLOT)
    slots["over_weight"] = 1
    slots["day"] = np.arange(ward.days)[:, None]
    slots["shift"] = np.arange(1, len(ward.shifts) + 1)
    role_numbers = {role: number for number, role in enumerate(roles)}
    slots["posts"] = np.bincount(posts["role"], minlength=len(roles))[:, None, None]
    slots["first_post"] = np.searchsorted(posts["role"], np.arange(len(roles)))[:, None, None]
    for (when, code, role), cover in ward.cover.items():
        slot = slots[role_numbers[role], timetable.day(when), timetable.number[code] - 1]
        slot["minimum"], slot["target"] = cover.minimum, cover.target
        slot["maximum"] = NO_LIMIT if cover.maximum is None else cover.maximum
        slot["under_weight"], slot["over_weight"] = cover.under_weight, cover.over_weight
    return slots


def build_needs(timetable: Timetable, slots: Array, core: Record) -> tuple[Array, Array]:
    """The skill needs, in the order of days and shifts, and who holds each skill."""
    ward = timetable.ward
    skills = sorted({skill for _, _, skill in ward.skill_cover})
    open_places, has_cover = slots["minimum"].sum(axis=0), slots["maximum"].any(axis=0)
    listed = sorted(
        (timetable.day(when), timetable.number[code], skills.index(skill), count)
        for (when, code, skill), count in ward.skill_cover.items()
    )
    listed = [need for need in listed if has_cover[need[0], need[1] - 1]]
    needs = np.array(
        [(skill, count - open_places[day, shift - 1]) for day, shift, skill, count in listed],
        SKILL_NEED,
    )
    first_need = core["calendar"]["first_need"]
    places = [day * first_need.shape[1] + shift for day, shift, _, _ in listed]
    first_need[:] = np.searchsorted(places, np.arange(first_need.size)).reshape(first_need.shape)
    core["totals"]["team_breach"] += BREACH * np.maximum(needs["lacking"], 0).sum()
    holders = np.array([skill in nurse.skills for nurse in ward.nurses for skill in skills], bool)
    return needs, holders.reshape(len(ward.nurses), len(skills))


def build_pairs(timetable: Timetable, nurses: Array) -> Array:
    ward = timetable.ward
    numbers = {nurse.id: number for number, nurse in enumerate(ward.nurses)}
    partners: dict[int, list[tuple[int, Pair]]] = defaultdict(list)
    for pair in ward.pairs:
        first, second = numbers[pair.first], numbers[pair.second]
        partners[first].append((second, pair))
        partners[second].append((first, pair))
    pairs = np.zeros(2 * len(ward.pairs), PAIR)
    end = 0
    for number, listed in partners.items():
        nurses[number]["first_pair"] = end
        for other, pair in listed:
            pairs[end]["other"], pairs[end]["always"] = other, pair.together == "always"
            bound = _available(ward.nurses[number], timetable)
            bound &= _available(ward.nurses[other], timetable)
            pairs[end]["shifts"][: ward.days] = timetable.as_set(bound | (pair.together == "never"))
            end += 1
        nurses[number]["end_pair"] = end
    return pairs


def _available(nurse: Nurse, timetable: Timetable) -> Array:
    off_contract = frozenset.intersection(*(position.off_contract for position in nurse.positions))
    return (timetable.touches(nurse.leave) == 0) & ~timetable.days_in(off_contract)[:-1, None]
