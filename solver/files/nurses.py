"""One entry of a ward file's `nurses`."""

from collections.abc import Collection, Mapping
from dataclasses import replace
from datetime import date

from solver.files.fields import MAX_COUNT, MAX_MINUTES, MAX_WEIGHT, WEEKDAYS, Field, quote
from solver.files.rules import overlay_rules
from solver.ward import FOLLOWING_DAYS, HISTORY_DAYS, Duty, Nurse, Position, Rules, ShiftWish, Ward

MAX_POSITIONS = 8
MAX_WISH_WEIGHT = 1_000
SPARED_WEIGHT = 5

_KEYS = (
    *("id", "name", "positions", "contract", "rules", "max_week_minutes", "skills"),
    *("leave", "pinned", "history", "following", "requested_nights", "requested_watches"),
    *("days_off", "unwanted_shifts", "preferred_shifts", "shift_wishes", "wish_weight"),
    *("carried_nights", "carried_watches", "spared"),
)
_POSITION_KEYS = (
    *("role", "required_minutes", "shifts"),
    *("min_minutes", "max_minutes", "off_contract", "carried_minutes"),
)
_CELL_KEYS = ("date", "role", "shift")


def parse_nurse(entry: Field, ward: Ward, rules: Rules, contracts: Mapping[str, Rules]) -> Nurse:
    """`ward` supplies the period and the shifts; `rules` bind a nurse who names no contract."""
    entry.record(_KEYS)
    codes = ward.shift_by_code
    nurse_id = entry["id"].identifier()
    positions = _positions(entry["positions"], codes)
    if entry["contract"].given:
        rules = contracts[entry["contract"].one_of(contracts, "one of the ward's contracts")]
    if entry["max_week_minutes"].given:
        rules = replace(rules, max_week_minutes=entry["max_week_minutes"].integer(MAX_MINUTES))
    nights = entry["carried_nights"].otherwise(0).integer(MAX_COUNT, -MAX_COUNT)
    watches = entry["carried_watches"].otherwise(0).integer(MAX_COUNT, -MAX_COUNT)
    return Nurse(
        id=nurse_id,
        name=entry["name"].otherwise("").text() or nurse_id,
        positions=positions,
        rules=overlay_rules(rules, entry["rules"], codes),
        skills=frozenset(skill.identifier() for skill in entry["skills"].entries()),
        leave=entry["leave"].days(),
        pinned=_pins(entry["pinned"], ward, [position.role for position in positions]),
        history=_duties(entry["history"], ward, before=True),
        following=_duties(entry["following"], ward, before=False),
        requested_nights=entry["requested_nights"].otherwise(0).integer(MAX_COUNT) - nights,
        requested_watches=entry["requested_watches"].otherwise(0).integer(MAX_COUNT) - watches,
        carried_nights=nights,
        carried_watches=watches,
        days_off=entry["days_off"].days(),
        unwanted_shifts=entry["unwanted_shifts"].shift_codes(codes),
        preferred_shifts={
            WEEKDAYS.index(weekday): code.shift_code(codes)
            for weekday, code in entry["preferred_shifts"].members(WEEKDAYS[:5])
            if code.given
        },
        shift_wishes=_shift_wishes(entry["shift_wishes"], ward) + _spared(entry["spared"], ward),
        wish_weight=entry["wish_weight"].otherwise(1).integer(MAX_WISH_WEIGHT),
    )


def _spared(field: Field, ward: Ward) -> tuple[ShiftWish, ...]:
    return tuple(
        ShiftWish(day, None, want=False, weight=SPARED_WEIGHT, spared=True)
        for day in sorted(field.days())
        if 0 <= (day - ward.start).days <= ward.days
    )


def _positions(field: Field, codes: Collection[str]) -> tuple[Position, ...]:
    positions: dict[str, Position] = {}
    for entry in field.some_entries(MAX_POSITIONS):
        role = entry.record(_POSITION_KEYS)["role"].identifier()
        if role in positions:
            raise entry["role"].error(f"the nurse already has a position as {quote(role)}")
        least = entry["min_minutes"].optional_integer(MAX_MINUTES)
        most = entry["max_minutes"].optional_integer(MAX_MINUTES)
        if least is not None and most is not None and least > most:
            raise entry["min_minutes"].error(f"{least} is above max_minutes, {most}")
        carried = entry["carried_minutes"].otherwise(0).integer(MAX_MINUTES, -MAX_MINUTES)
        required = entry["required_minutes"].integer(MAX_MINUTES) - carried
        positions[role] = Position(
            role=role,
            required_minutes=min(max(0, required), MAX_MINUTES),
            shifts=entry["shifts"].otherwise(list(codes)).shift_codes(codes),
            min_minutes=least,
            max_minutes=most,
            off_contract=entry["off_contract"].days(),
        )
    return tuple(positions.values())


def _pins(field: Field, ward: Ward, roles: list[str]) -> dict[tuple[date, str], str | None]:
    pins: dict[tuple[date, str], str | None] = {}
    for entry in field.entries():
        day = entry.record(_CELL_KEYS)["date"].day()
        role = entry["role"].one_of(roles, "a role that this nurse holds")
        if "shift" not in entry:
            raise entry["shift"].error("is missing; give a shift code, or null for a day off")
        shift = entry["shift"].optional_shift_code(ward.shift_by_code)
        if not ward.start <= day <= ward.dates[-1]:
            period = f"{ward.start} to {ward.dates[-1]}"
            raise entry["date"].error(f"{day} is outside the period, {period}")
        if pins.setdefault((day, role), shift) != shift:
            raise entry.error(f"{day} is already pinned to something else")
    return pins


def _duties(field: Field, ward: Ward, *, before: bool) -> tuple[Duty, ...]:
    duties: dict[tuple[date, str], Duty] = {}
    for entry in field.entries():
        day = entry.record(_CELL_KEYS)["date"].day()
        role = entry["role"].identifier()
        shift = entry["shift"].optional_shift_code(ward.shift_by_code)
        distance = (ward.start - day if before else day - ward.dates[-1]).days
        if distance < 1:
            side = f"before {ward.start}" if before else f"after {ward.dates[-1]}"
            raise entry["date"].error(f"must be {side}, not {day}; pin a shift of the period")
        if shift is not None and distance <= (HISTORY_DAYS if before else FOLLOWING_DAYS):
            # Nobody works one shift twice, so a repeat is the same fact again.
            duties.setdefault((day, shift), Duty(day, role, shift))
    return tuple(duties[key] for key in sorted(duties))


def _shift_wishes(field: Field, ward: Ward) -> tuple[ShiftWish, ...]:
    wishes = []
    for entry in field.entries():
        entry.record(("date", "shift", "want", "weight"))
        wish = ShiftWish(
            date=entry["date"].day(),
            shift=entry["shift"].optional_shift_code(ward.shift_by_code),
            want=entry["want"].boolean(),
            weight=entry["weight"].otherwise(1).integer(MAX_WEIGHT),
        )
        # The period's last night can still spoil a wish to be free on the date after it.
        reach = ward.days + (wish.shift is None and not wish.want)
        if 0 <= (wish.date - ward.start).days < reach:
            wishes.append(wish)
    return tuple(wishes)
