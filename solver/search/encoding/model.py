"""The whole ward as a state with an empty roster, and rosters to and from arrays of cells."""

import numpy as np

from solver.roster import Roster
from solver.search.encoding import people, teams
from solver.search.encoding.timetable import Timetable
from solver.search.kernels import layout
from solver.search.kernels.layout import BARRED, BREACH, NO_LIMIT, OFF, Array, State
from solver.ward import Rules, Ward

_WORKLOADS = {"total": layout.TOTAL, "worst": layout.WORST, "rms": layout.RMS}


class Model:
    """`original` is the roster that changes are counted from, when re-planning."""

    def __init__(self, ward: Ward, original: Roster | None = None) -> None:
        self.ward = ward
        self.timetable = Timetable(ward)
        held = [
            (number, position)
            for number, nurse in enumerate(ward.nurses)
            for position in nurse.positions
        ]
        self.roles = sorted({role for _, _, role in ward.cover} | {p.role for _, p in held})
        self._held = sorted(held, key=lambda holding: holding[1].role)
        self._keys = [(ward.nurses[number].id, position.role) for number, position in self._held]
        self._ward_order = sorted(range(len(held)), key=lambda post: self._held[post][0])
        self._codes = np.array([None, *self.timetable.number], object)
        self._core = np.zeros(1, layout.CORE)
        self.core = self._core[0]
        self.nurses = np.zeros(len(ward.nurses), layout.NURSE)
        self.posts = np.zeros(len(held), layout.POST)
        self.posts_of: list[list[int]] = [[] for _ in ward.nurses]
        self._fill_core()
        self._fill_nurses()
        self._fill_posts()
        self.slots = teams.build_slots(self.timetable, self.roles, self.posts)
        self.core["totals"]["unfilled"] = self.slots["minimum"].sum()
        self.core["totals"]["cover"] = (self.slots["target"] * self.slots["under_weight"]).sum()
        self.needs, self.skills = teams.build_needs(self.timetable, self.slots, self.core)
        self.pairs = teams.build_pairs(self.timetable, self.nurses)
        self.clashes = self._build_clashes()
        self.wish_costs = self._build_wish_costs()
        self.original = None if original is None else self.count_changes_from(original)
        self.core["replanning"] = original is not None

    def new_state(self) -> State:
        return State(
            self._core.copy()[0],
            self.nurses.copy(),
            self.posts.copy(),
            self.slots.flatten(),
            self.needs.copy(),
            self.pairs,
            self.skills,
            self.wish_costs,
            self.clashes,
        )

    def encode(self, roster: Roster) -> Array:
        """[post, day]. A row that the roster lacks is empty."""
        cells = np.zeros((len(self.posts), self.ward.days), np.int8)
        numbers = {code: number for number, code in enumerate(self._codes)}
        for post, key in enumerate(self._keys):
            if key in roster.rows:
                cells[post] = [numbers[code] for code in roster.rows[key]]
        return cells

    def decode(self, cells: Array) -> Roster:
        rows = self._codes[cells].tolist()
        return Roster({self._keys[post]: tuple(rows[post]) for post in self._ward_order})

    def permitted(self, cells: Array | None = None) -> Array:
        """The cells with pins put in and barred shifts taken out. By default, the pins alone."""
        fallback = (self.wish_costs < BARRED).argmax(axis=2).astype(np.int8)
        if cells is None:
            return fallback
        costs = np.take_along_axis(self.wish_costs, cells[:, :, None], axis=2)[:, :, 0]
        return np.where(costs < BARRED, cells, fallback)

    def _fill_core(self) -> None:
        self.timetable.fill(self.core["calendar"])
        self.core["workload"] = _WORKLOADS[self.ward.workload]
        self.core["flexible_cover"] = "cover" in self.ward.objectives
        self.core["prices"]["team_pressure"] = 1.0
        self.core["pieces"]["rounds"], self.core["pieces"]["most_chosen"] = 1, 3
        self.core["totals"]["spread_is_stale"] = True

    def _fill_nurses(self) -> None:
        for record, nurse in zip(self.nurses, self.ward.nurses, strict=True):
            people.fill_nurse(record, nurse, self.timetable)

    def _fill_posts(self) -> None:
        posts = self.posts
        for index, (number, position) in enumerate(self._held):
            post = posts[index]
            post["nurse"], post["role"] = number, self.roles.index(position.role)
            post["required"] = position.required_minutes
            post["min_minutes"] = position.min_minutes or 0
            post["max_minutes"] = people.limit_or(position.max_minutes, NO_LIMIT)
            if position.min_minutes:
                self.nurses[number]["breach"] += BREACH // 2 + position.min_minutes
            self.posts_of[number].append(index)
        for nurse, ring in zip(self.nurses, self.posts_of, strict=True):
            nurse["first_post"] = ring[0]
            posts["next_post"][ring] = [*ring[1:], ring[0]]
        posts["first_peer"] = np.searchsorted(posts["role"], posts["role"])
        posts["peers"] = np.bincount(posts["role"])[posts["role"]]

    def _build_clashes(self) -> Array:
        """One table for each distinct set of rest rules."""
        profiles: dict[object, tuple[int, Rules]] = {}
        for record, nurse in zip(self.nurses, self.ward.nurses, strict=True):
            rules = nurse.rules
            rests = (rules.rest_after_night_minutes, rules.min_rest_minutes)
            key = (rests, rules.forbidden_successions, "forbidden_successions" in rules.soft)
            record["profile"] = profiles.setdefault(key, (len(profiles), rules))[0]
        distinct = [rules for _, rules in profiles.values()]
        reach = max(map(self.timetable.reach, distinct), default=0)
        self.core["calendar"]["reach"] = reach
        tables = [self.timetable.clashes(rules, reach) for rules in distinct]
        return np.array(tables, np.uint32, ndmin=4)

    def _build_wish_costs(self) -> Array:
        timetable = self.timetable
        costs = np.zeros((len(self.posts), self.ward.days, len(self._codes)), np.int64)
        for index, (number, position) in enumerate(self._held):
            nurse = self.ward.nurses[number]
            allowed = people.open_cells(nurse, position, timetable)
            pins = {
                timetable.day(when): OFF if code is None else timetable.number[code]
                for (when, role), code in nurse.pinned.items()
                if role == position.role and 0 <= timetable.day(when) < self.ward.days
            }
            # No move can mend a pin on a barred cell, but it keeps the roster from being legal.
            self.core["totals"]["fixed_breach"] += sum(not allowed[pin] for pin in pins.items())
            allowed[:, 1:] &= self.slots["maximum"][self.posts[index]["role"]] > 0
            costs[index] = people.bar_cells(people.wish_costs(nurse, timetable), allowed, pins)
        has_choice = ((costs < BARRED).sum(axis=2) > 1).any(axis=0)
        self.core["first_free_day"] = has_choice.argmax()
        # The empty roster is the base of the running totals, and its pinned cells are barred.
        np.add.at(self.nurses["wishes"], self.posts["nurse"], costs[:, :, OFF].sum(axis=1))
        return costs

    def count_changes_from(self, roster: Roster) -> Array:
        cells = self.encode(roster)
        self.core["counts_changes"] = True
        self.posts["original"][:, : self.ward.days] = cells
        np.add.at(self.nurses["changes"], self.posts["nurse"], (cells != OFF).sum(axis=1))
        return cells
