"""What one nurse's dates could hold, and a rule followed through them one date at a time."""

from collections.abc import Hashable, Iterable, Mapping
from datetime import date

from solver.advice.slots import Choice
from solver.clock import Span
from solver.rules import Condition, Count, Day, Run
from solver.scoring.schedule import Schedule

# The shifts of one date, in order of time. A day off has none.
Entry = tuple[tuple[str, Span], ...]
# All that a rule needs to remember of the dates so far. None means that it is broken.
State = Hashable | None

_MOST_ENTRIES = 64


class Diary:
    """`entries` holds every way to spend each date, and so every row that could be legal."""

    def __init__(self, fixed: Schedule, choices: Mapping[date, Choice]) -> None:
        self.fixed, self.period, self.choices = fixed, fixed.period, choices
        self.entries = {day.toordinal(): _list_entries(choice) for day, choice in choices.items()}
        self.is_complete = all(0 < len(ways) <= _MOST_ENTRIES for ways in self.entries.values())

    def worked(self, day: Day) -> list[Entry]:
        """The date's entries, less the shifts that commitments replace."""
        if not (replaced := self.fixed.nurse.replaced):
            return self.entries[day]
        when = date.fromordinal(day)
        return [tuple(s for s in way if (when, s[0]) not in replaced) for way in self.entries[day]]

    def matches(self, condition: Condition, day: Day, entry: Entry) -> bool:
        if entry:
            return any(code in condition.codes for code, _ in entry)
        return self.fixed.nurse.absences.get(day, "off") in condition.idle

    def weekend_parts(self, rule: Count | Run) -> dict[Day, tuple[Day, Condition, bool]]:
        """For the dates of whole weekends: its first day, the condition, and if it is the last."""
        first, last = rule.weekend[0][0], rule.weekend[-1][0]
        weekends = rule.week.weekends_between(self.period[0] - first, self.period[-1] - last)
        return {
            weekend + offset: (weekend, condition, offset == last)
            for weekend in weekends
            for offset, condition in rule.weekend
        }


def _list_entries(choice: Choice) -> list[Entry]:
    """A day off comes first. With several positions, shifts can follow each other directly."""
    shifts = {slot.shift: span for slot, span in choice.slots.items()}
    entries: list[Entry] = [()]
    for entry in entries:
        if len(entry) < len(choice.turns) and len(entries) <= _MOST_ENTRIES:
            entries += [
                (*entry, (code, span))
                for code, span in shifts.items()
                if not entry or span.start == entry[-1][1].end
            ]
    if len(entries) > _MOST_ENTRIES:
        return entries
    fixed = {slot.shift for slot in choice.fixed}
    return [entry for entry in entries if fixed <= {code for code, _ in entry}]


class Tracker:
    """Breaks only on rows that the scorer would fault. Beside the period it may be more lenient."""

    start: State = ()
    # What a step costs, against the simplest.
    effort = 1

    def __init__(self, diary: Diary) -> None:
        self.diary = diary
        self.moves: dict[tuple[Day, State], tuple[State, ...]] = {}

    def list_moves(self, day: Day, state: State) -> Iterable[State]:
        """The state after each of the date's entries."""
        raise NotImplementedError
