"""The INRC-II cost, from the competition's own description. It shares no code with the solver."""

import re
from collections import Counter
from itertools import groupby, pairwise

DAYS = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"]


def _table(path, heading):
    """The rows below a heading, up to a blank line."""
    block = re.search(rf"^{heading}\b.*\n((?:.+\n?)*)", path.read_text(), re.MULTILINE)[1]
    rows = (re.findall(r"\w+", line) for line in block.splitlines())
    return [[int(word) if word.isdigit() else word for word in row] for row in rows]


class Instance:
    """A plan gives each nurse a list with None, or a shift and a skill, for each day."""

    def __init__(self, scenario, history, *weeks):
        self.days = 7 * len(weeks)
        self.shifts = {name: run for name, *run in _table(scenario, "SHIFT_TYPES")}
        successions = _table(scenario, "FORBIDDEN_SHIFT_TYPES_SUCCESSIONS")
        self.forbidden = {(row[0], later) for row in successions for later in row[2:]}
        contracts = {name: terms for name, *terms in _table(scenario, "CONTRACTS")}
        self.terms = {row[0]: contracts[row[1]] for row in _table(scenario, "NURSES")}
        self.skills = {row[0]: row[3:] for row in _table(scenario, "NURSES")}
        self.past = {name: past for name, *past in _table(history, "NURSE_HISTORY")}
        self.cover, self.unwanted = {}, set()
        for index, week in enumerate(weeks):
            for shift, skill, *numbers in _table(week, "REQUIREMENTS"):
                for day in range(7):
                    self.cover[7 * index + day, shift, skill] = numbers[2 * day : 2 * day + 2]
            for nurse, shift, day in _table(week, "SHIFT_OFF_REQUESTS"):
                shifts = self.shifts if shift == "Any" else [shift]
                self.unwanted |= {(nurse, 7 * index + DAYS.index(day), one) for one in shifts}

    def is_legal(self, plan):
        staffed = _staffed(plan)
        return all(staffed[place] >= least for place, (least, _) in self.cover.items()) and all(
            self.forbidden.isdisjoint(pairwise([self.past[nurse][2], *(c and c[0] for c in row)]))
            and all(cell[1] in self.skills[nurse] for cell in row if cell)
            for nurse, row in plan.items()
        )

    def costs(self, plan):
        staffed = _staffed(plan)
        short = sum(max(0, best - staffed[place]) for place, (_, best) in self.cover.items())
        costs = Counter(cover=30 * short)
        for nurse, row in plan.items():
            costs.update(self._own_costs(nurse, [cell and cell[0] for cell in row]))
        return costs

    def _own_costs(self, nurse, row):
        least, most, *runs, most_weekends, whole = self.terms[nurse]
        done, done_weekends, last, same, working, off = self.past[nurse]
        works = [shift is not None for shift in row]
        weekends = [works[day] + works[day + 1] for day in range(5, self.days, 7)]
        total = done + sum(works)
        by_shift = sum(
            _run_misses([shift == name for shift in row], same * (last == name), *allowed)
            for name, allowed in self.shifts.items()
        )
        return {
            "totals": 20 * max(0, least - total, total - most),
            "runs": 15 * by_shift + 30 * _run_misses(works, working, *runs[:2]),
            "days off": 30 * _run_misses([not day for day in works], off, *runs[2:]),
            "weekends": 30 * max(0, done_weekends + sum(map(bool, weekends)) - most_weekends),
            "split": 30 * whole * weekends.count(1),
            "requests": 10 * sum((nurse, *cell) in self.unwanted for cell in enumerate(row)),
        }


def _staffed(plan):
    return Counter((day, *cell) for row in plan.values() for day, cell in enumerate(row) if cell)


def _run_misses(flags, before, least, most):
    runs = [(flag, len(list(run))) for flag, run in groupby([True] * before + flags)]
    too_long = sum(max(0, length - most) for flag, length in runs if flag)
    too_short = sum(max(0, least - length) for flag, length in runs[:-1] if flag)
    return too_long - max(0, before - most) + too_short
