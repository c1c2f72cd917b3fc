"""Hours that one position cannot reach."""

from collections.abc import Iterator

from solver.advice.availability import Availability
from solver.advice.capacity import Measure, add_up_lengths
from solver.advice.claims import least_claimed
from solver.advice.finding import Finding
from solver.text import Text, gettext_noop
from solver.text_parts import duration, say
from solver.ward import Position

# Smaller differences are normal, as shifts never add up to contracts exactly.
NOTABLE_MINUTES = 8 * 60

_MINIMUM_TOO_HIGH = gettext_noop(
    "%(nurse)s must work at least %(needed)s as %(role)s, but can work at most %(possible)s."
)
_LIMITS_TOO_CLOSE = gettext_noop(
    "%(nurse)s must work between %(least)s and %(most)s as %(role)s, but no set of shifts adds up "
    "to that."
)
_CONTRACT_TOO_HIGH = gettext_noop(
    "%(nurse)s is contracted for %(needed)s as %(role)s, but can work at most %(possible)s."
)


def check_contract(person: Availability, position: Position, work: Measure) -> Iterator[Finding]:
    """`work` measures the cover of at least the position's roles."""
    nurse, role = person.nurse, position.role
    if message := _miss_minimum(person, position):
        yield Finding("contract", message, nurse=nurse.id, role=role)
        return
    possible = work.capacity(person).most(person.fixed.period) + duty_minutes(person, position)
    if position.required_minutes > possible + NOTABLE_MINUTES:
        hours = {"needed": duration(position.required_minutes), "possible": duration(possible)}
        message = say(_CONTRACT_TOO_HIGH, nurse=nurse.name, role=role, **hours)
        yield Finding("contract", message, proves_impossible=False, nurse=nurse.id, role=role)


def _miss_minimum(person: Availability, position: Position) -> Text | None:
    """Any other duty could count towards it, asked for or not."""
    least, most = position.min_minutes, position.max_minutes
    if not least:
        return None
    names = {"nurse": person.nurse.name, "role": position.role}
    days = [
        {slot: span.paid_minutes for slot, span in on.slots.items() if slot.role in position.roles}
        for on in person.choices.values()
    ]
    lengths = tuple(frozenset(day.values()) for day in days)
    is_within_reach = sum(max(day, default=0) for day in lengths) >= least
    if most and is_within_reach and not add_up_lengths(lengths, most) >> least:
        return say(_LIMITS_TOO_CLOSE, least=duration(least), most=duration(most), **names)
    measure = Measure({slot for day in days for slot in day}, is_time=True)
    if (possible := measure.capacity(person).most(person.fixed.period)) < least:
        return say(_MINIMUM_TOO_HIGH, needed=duration(least), possible=duration(possible), **names)
    return None


def duty_minutes(person: Availability, position: Position) -> int:
    """Those of the other duties that the position has, or that a count asks of the nurse."""
    shifts = person.ward.shift_by_code
    claims = (c for c in person.claims if all(shifts[code].other_duty for code in c.rule.of.codes))
    claimed = least_claimed(claims)[1] if position is person.nurse.positions[0] else 0
    fixed = (s for s in person.fixed.own if s.shift.other_duty and s.role == position.role)
    return claimed + sum(stint.span.paid_minutes for stint in fixed)
