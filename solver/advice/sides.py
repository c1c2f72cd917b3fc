"""One nurse's part in an exchange, as one period's rules see it."""

from collections.abc import Collection
from dataclasses import replace
from datetime import date
from functools import cached_property

from solver.advice.faults import find_faults
from solver.files.nurses import known_from, known_to
from solver.scoring.nurse import find_lasting_violations, find_violations
from solver.scoring.results import Violation
from solver.scoring.schedule import Schedule
from solver.ward import Duty, Nurse


class Side:
    """Whether the nurse can lose one shift and gain another, in the period or beside it."""

    def __init__(self, schedule: Schedule) -> None:
        self._schedule, self._ward = schedule, schedule.ward
        self._answers: dict[tuple[Duty | None, Duty | None], bool] = {}

    @cached_property
    def duties(self) -> list[Duty]:
        """Those of the period that can change hands."""
        own = (stint for stint in self._schedule.own if not stint.shift.other_duty)
        return [Duty(stint.date, stint.role, stint.shift.code) for stint in own]

    @cached_property
    def _known(self) -> list[Violation]:
        return list(find_violations(self._schedule))

    def may(self, lose: Duty | None, gain: Duty | None) -> bool:
        if (lose, gain) not in self._answers:
            after = self._after([lose] if lose else [], gain)
            self._answers[lose, gain] = after is not None and self._adds_nothing(after)
        return self._answers[lose, gain]

    def _adds_nothing(self, after: Schedule) -> bool:
        is_clean = True
        for violation in find_violations(after):
            if violation not in self._known:
                return False
            is_clean = False
        # One message stands for windows that overlap, so it can hide a further breach.
        return is_clean or not any(find_faults(after).since(find_faults(self._schedule)))

    def dates_to_give_for(self, gain: Duty) -> set[date]:
        """A shift given back must have a part in whatever the one gained would break for good."""
        after = self._after([], gain)
        if after is None:
            return {gain.date}
        dates = set(self._ward.dates)
        for violation in find_lasting_violations(after):
            if violation.dates and violation not in self._known:
                dates.intersection_update(violation.dates)
        return dates

    def could_be_freed_by(self, beside: Collection[Duty], gain: Duty) -> bool:
        """False if the shift gained breaks something for good even without all of these."""
        before, after = self._after(beside, None), self._after(beside, gain)
        if before is None or after is None:
            return False
        broken = list(find_lasting_violations(after))
        known = list(find_lasting_violations(before)) if broken else []
        return all(violation in known for violation in broken)

    def nurse_after(self, lost: Collection[Duty], gain: Duty | None) -> Nurse:
        """With those of the changes that lie beside the period."""
        nurse, ward = self._schedule.nurse, self._ward
        gone = {(duty.date, duty.role) for duty in lost if not self._is_own(duty)}
        new = [gain] if gain and not self._is_own(gain) and gain.shift in ward.shift_by_code else []
        if not (gone or new):
            return nurse
        kept = (d for d in (*nurse.history, *nurse.following) if (d.date, d.role) not in gone)
        duties = sorted([*kept, *new], key=lambda duty: duty.date)
        history = tuple(duty for duty in duties if duty.date < ward.start)
        following = tuple(duties[len(history) :])
        return replace(
            nurse,
            history=history,
            following=following,
            known_from=known_from(history, ward),
            known_to=known_to(following, ward),
        )

    def _after(self, lost: Collection[Duty], gain: Duty | None) -> Schedule | None:
        """None if the nurse has no free cell for the shift gained."""
        rows = {role: list(row) for role, row in self._schedule.rows.items()}
        for duty in filter(self._is_own, lost):
            rows[duty.role][self._index(duty)] = None
        if gain and self._is_own(gain):
            if not self._schedule.nurse.position(gain.role) or rows[gain.role][self._index(gain)]:
                return None
            rows[gain.role][self._index(gain)] = gain.shift
        cells = {role: tuple(row) for role, row in rows.items()}
        return Schedule(self._ward, self.nurse_after(lost, gain), cells)

    def _index(self, duty: Duty) -> int:
        return (duty.date - self._ward.start).days

    def _is_own(self, duty: Duty) -> bool:
        return 0 <= self._index(duty) < self._ward.days
