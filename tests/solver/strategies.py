"""Random small wards and rosters, each a plain function of a seed.

`random_ward(seed)` mixes every feature of the ward file and often has no legal roster. Half of
them have listed rules, other roles and other duties, and half only what format 1 began with.
Most have a week and a weekend of their own.
From the seed `WITH_FACTS` on, they also have commitments and the rest of `random_facts`.
`solvable_ward(seed)` is built around a legal roster, and returns it too.
`random_roster(ward, seed)` breaks rules freely; `sparse_roster` breaks few, so one shows alone.
"""

from collections import Counter
from datetime import date, timedelta
from functools import cache
from random import Random

from solver import Roster, parse_ward, score
from solver.files.fields import WEEKDAYS
from solver.files.front_file import empty_roster
from solver.files.shorthand import SOFT_RULES
from solver.scoring.nurse import find_lasting_violations
from solver.scoring.schedule import Schedule
from tests.solver.random_facts import add_facts
from tests.solver.random_rules import RuleMaker

WITH_FACTS = 1_000_000
ROLES = ("general", "theatre", "aide")
SKILLS = ("charge", "triage")
# Each lies at a clock change or the end of a month.
ANCHORS = (
    ("Europe/Vilnius", date(2027, 3, 28)),
    ("Europe/Vilnius", date(2027, 10, 31)),
    ("America/Santiago", date(2027, 9, 5)),
    ("Australia/Lord_Howe", date(2027, 4, 4)),
    (None, date(2028, 2, 29)),
    (None, date(2027, 12, 31)),
)
SHIFT_TIMES = (
    (("07:30", "15:12"), ("15:12", "18:48"), ("18:48", "09:12"), ("08:00", "08:00")),
    (("06:00", "14:00"), ("14:00", "22:00"), ("22:00", "06:00")),
    (("08:00", "16:00"), ("16:00", "00:00"), ("00:00", "08:00")),
    (("07:00", "19:00"), ("19:00", "07:00")),
    (("08:00", "12:00"), ("12:00", "16:00"), ("16:00", "20:00"), ("20:00", "03:30")),
    (("03:30", "11:00"), ("00:00", "03:30"), ("10:00", "01:00"), ("00:00", "00:00")),
)
RULE_VALUES = {
    "max_nights_in_7_days": (None, 0, 1, 2, 3, 4),
    "max_week_minutes": (None, 1440, 1920, 2400, 2880),
    "rolling_week": (True, False),
    "rest_after_night_minutes": (None, None, 0, 660, 1440, 2880),
    "min_rest_minutes": (None, 480, 660, 960, 2400),
    "weekly_rest_minutes": (None, 1440, 2100, 2880, 4320),
    "max_consecutive_days": (None, 1, 2, 3, 5, 14),
    "min_consecutive_days": (None, 1, 2, 2, 3, 14),
    "min_consecutive_days_off": (None, 1, 2, 2, 3, 14),
    "max_consecutive_nights": (None, 0, 1, 2, 3),
    "max_weekends": (None, 0, 1, 2),
    "whole_weekends": (True, False),
    "close_nights": (True, False),
}


def seeds(plain, with_facts):
    return [*range(plain), *range(WITH_FACTS, WITH_FACTS + with_facts)]


def random_ward(seed):
    return parse_ward(random_ward_file(seed))


def random_ward_file(seed):
    ward_file = shorthand_ward_file(seed)
    random = Random(-seed - 1)
    if random.random() < 0.5:
        _add_forms(ward_file, random)
    if seed >= WITH_FACTS:
        add_facts(ward_file, random)
    return ward_file | _random_week(Random(f"week {seed}"))


def _random_week(random):
    if random.random() < 0.3:
        return {}
    first, offsets = random.randrange(7), random.choice(((0,), (1, 0), (0, 1), (0, 2), (0, 1, 2)))
    weekend = [WEEKDAYS[(first + offset) % 7] for offset in offsets]
    return {"week_starts": random.choice(WEEKDAYS), "weekend": weekend}


def shorthand_ward_file(seed):
    return _WardMaker(seed).ward_file()


def _add_forms(ward_file, random):
    nurses = ward_file["nurses"]
    if random.random() < 0.4:
        office = {"code": "O", "name": "Office", "start": "09:00", "end": "17:00"}
        ward_file["shifts"].append(office | {"other_duty": True})
    for nurse in nurses if random.random() < 0.5 else ():
        spare = [role for role in ROLES if all(role != p["role"] for p in nurse["positions"])]
        others = random.sample(spare, random.randint(0, len(spare)))
        nurse["positions"][0]["other_roles"] = {role: random.choice((0, 2)) for role in others}
        for pin in nurse["pinned"][:1]:
            pin["role"] = random.choice([pin["role"], *others])
    groups = {
        "nurses": [nurse["id"] for nurse in nurses],
        "roles": sorted({held["role"] for nurse in nurses for held in nurse["positions"]}),
        "skills": sorted({skill for nurse in nurses for skill in nurse["skills"]}),
        "contracts": ["part"],
    }
    codes = [shift["code"] for shift in ward_file["shifts"]]
    start = date.fromisoformat(ward_file["start"])
    maker = RuleMaker(random, start, ward_file["days"], codes, groups)
    ward_file["rules"] |= {
        "list": maker.rules(6),
        "share_weekends": random.random() < 0.5,
        "share_nights": random.choice((True, True, False, "rotating")),
    }
    ward_file["contracts"]["part"]["list"] = maker.rules(2)
    for nurse in nurses:
        nurse["carried_weekends"] = random.choice((0, 0, 1, -2))
        nurse["rules"]["list"] = maker.rules(2, team=False)
        if "O" in codes and random.random() < 0.3:
            office = {"of": "O", "per": random.choice(("day", "week")), "min": 1, **maker.dates()}
            nurse["rules"]["list"].append(maker.rule(maker.count) | {"unit": "days", **office})
            nurse["rules"]["list"][-1] |= {"weekend": None, "carried": None, "max": None}


def _listed_rules(ward_file):
    levels = [ward_file, *ward_file["nurses"]]
    objects = [*(level["rules"] for level in levels), *ward_file["contracts"].values()]
    return [rule for rules in objects for rule in rules.get("list", ())]


def random_roster(ward, seed, density=None):
    """Any shift in any cell, with a share `density` of the cells filled."""
    random = Random(seed)
    density = random.choice((0.1, 0.3, 0.6, 0.9)) if density is None else density
    codes = list(ward.shift_by_code)
    return Roster(
        {
            position: tuple(
                random.choice(codes) if random.random() < density else None for _ in row
            )
            for position, row in empty_roster(ward).rows.items()
        }
    )


def sparse_roster(ward, seed):
    """Shifts added at random while they break none of a nurse's upper limits. Cover is ignored."""
    random = Random(seed)
    roster = {}
    for nurse in ward.nurses:
        rows = dict.fromkeys(nurse.roles, (None,) * ward.days)
        for _ in range(random.randint(0, 2 * ward.days)):
            role, day = random.choice(list(rows)), random.randrange(ward.days)
            code = random.choice(ward.shifts).code
            tried = rows | {role: (*rows[role][:day], code, *rows[role][day + 1 :])}
            if not any(find_lasting_violations(Schedule(ward, nurse, tried))):
                rows = tried
        roster |= {(nurse.id, role): row for role, row in rows.items()}
    return Roster(roster)


@cache
def solvable_ward(seed):
    """Many tests share the same seeds, and none changes what it gets."""
    ward_file, roster = solvable_ward_file(seed)
    return parse_ward(ward_file), roster


def solvable_ward_file(seed):
    """A random ward file whose demands are cut to fit one roster closely, and that roster."""
    random, ward_file = Random(seed), random_ward_file(seed)
    ward = parse_ward(ward_file)
    roster = _without_split_days(ward, sparse_roster(ward, seed))
    for nurse in ward_file["nurses"]:
        # The search gives an other duty only where it is asked for.
        nurse["pinned"] += [
            {"date": day.isoformat(), "role": held["role"], "shift": code}
            for held in nurse["positions"]
            for day, code in zip(ward.dates, roster.rows[nurse["id"], held["role"]], strict=True)
            if code and ward.shift_by_code[code].other_duty
        ]
    result = score(ward, roster)
    for nurse in ward_file["nurses"]:
        _fit_nurse(nurse, ward, roster, result, random)
    ward_file["cover"], ward_file["skill_cover"] = _fit_cover(ward, roster, random)
    pairs, ward_file["pairs"] = ward_file["pairs"], []
    broken = {violation.rule for violation in score(parse_ward(ward_file), roster).violations}
    for rule in _listed_rules(ward_file):
        if rule["name"] in broken:
            rule["weight"] = random.randint(1, 5)
    for pair in pairs:
        if score(parse_ward(ward_file | {"pairs": [pair]}), roster).legal:
            ward_file["pairs"].append(pair)
    return ward_file, roster


def _without_split_days(ward, roster):
    while split := [v for v in score(ward, roster).violations if v.rule == "H9"]:
        for breach in split:
            day = (breach.date - ward.start).days
            roster = roster.with_cell(breach.nurse, breach.role, day, None)
    return roster


def _fit_nurse(nurse, ward, roster, result, random):
    broken = {v.rule for v in result.violations if v.nurse == nurse["id"]}
    soft = {rule: random.randint(1, 5) for rule in SOFT_RULES if rule in broken}
    nurse["rules"]["soft"] = nurse["rules"].get("soft", {}) | soft
    for position in nurse["positions"]:
        worked = result.nurses[nurse["id"]].worked_minutes[position["role"]]
        if "min_minutes" in position:
            position["min_minutes"] = max(0, worked - random.choice((0, 0, 480)))
    for pin in nurse["pinned"]:
        day = (date.fromisoformat(pin["date"]) - ward.start).days
        pin["shift"] = roster.rows[nurse["id"], pin["role"]][day]


def _fit_cover(ward, roster, random):
    staffed, skilled = Counter(), Counter()
    for (nurse, role), row in roster.rows.items():
        for day, code in zip(ward.dates, row, strict=True):
            if code and not ward.shift_by_code[code].other_duty:
                staffed[day.isoformat(), code, role] += 1
                skilled.update((day.isoformat(), code, s) for s in ward.nurse_by_id[nurse].skills)
    flexible = random.random() < 0.3
    cover = [
        {"date": day, "shift": code, "role": role, "count": count}
        | ({"min": random.randint(0, count), "max": count + 1} if flexible else {})
        for (day, code, role), count in staffed.items()
    ]
    skill_cover = [
        {"date": day, "shift": code, "skill": skill, "count": count}
        for (day, code, skill), count in sorted(skilled.items())
        if any(rule.name == "skill" for rule in ward.team_rules) and random.random() < 0.5
    ]
    return cover, skill_cover


class _WardMaker:
    def __init__(self, seed):
        self.random = random = Random(seed)
        self.days = random.choice((1, 2, 5, 7, 8, 10, 14, 14, 17, 21, 31))
        self.timezone, anchor = random.choice(ANCHORS)
        self.start = anchor - timedelta(days=random.randint(-2, self.days + 1))
        self.times = random.choice(SHIFT_TIMES)
        self.codes = list("ABCD"[: len(self.times)])
        self.roles = ROLES[: random.choice((1, 1, 2, 2, 3))]

    def ward_file(self):
        random = self.random
        ids = [f"n{number}" for number in range(random.randint(2, 7))]
        flexible = self.chance(0.4)
        return {
            "format": 1,
            "start": self.start.isoformat(),
            "days": self.days,
            "timezone": self.timezone,
            "holidays": self.dates(2),
            "workload": random.choice(("total", "worst", "rms")),
            "shifts": [self.shift(*shift) for shift in zip(self.codes, self.times, strict=True)],
            "cover": [
                {"shift": code, "role": role, **when, **self.headcount(flexible)}
                for code in self.codes
                for role in self.roles
                for when in self.occasions()
            ],
            "skill_cover": [
                {"shift": code, "skill": skill, "count": random.choice((1, 1, 2)), **when}
                for skill in (self.some(SKILLS, 0.7) if self.chance(0.35) else ())
                for code in self.some(self.codes, 0.5)
                for when in self.occasions()
            ],
            "rules": self.rules(random.choice((0, 0.15, 0.3, 0.7))),
            "contracts": {"part": self.rules(0.2)},
            "nurses": [self.nurse(nurse_id) for nurse_id in ids],
            "pairs": [
                {"nurses": [ids[0], other], "together": random.choice(("always", "never"))}
                for other in self.some(ids[1:3], 0.2)
            ],
        }

    def chance(self, probability):
        return self.random.random() < probability

    def some(self, options, probability):
        return [option for option in options if self.chance(probability)]

    def date(self, offset):
        return (self.start + timedelta(days=offset)).isoformat()

    def dates(self, most, margin=1):
        offsets = range(-margin, self.days + margin)
        count = min(len(offsets), self.random.randint(0, most))
        return [self.date(offset) for offset in self.random.sample(offsets, count)]

    def shift(self, code, times):
        start, end = times
        return {
            "code": code,
            "name": f"Shift {code}",
            "start": start,
            "end": end,
            "on": self.random.choice(("all", "all", "all", "workdays", "free_days")),
            "watch": self.chance(0.8 if start == end else 0.05),
            "break_minutes": self.random.choice((0, 0, 30)),
        }

    def occasions(self):
        weekdays = {"weekdays": self.random.sample(WEEKDAYS, 2)}
        one_date = {"date": self.date(self.random.randrange(self.days))}
        return self.some([{}], 0.6) + self.some([weekdays, one_date], 0.25)

    def headcount(self, flexible):
        random = self.random
        count = random.choice((0, 1, 1, 1, 2))
        if not flexible or self.chance(0.3):
            return {"count": count}
        return {
            "count": count,
            "min": random.randint(0, count),
            "max": random.choice((count, count + 1, None)),
            "under_weight": random.choice((1, 7, 100)),
            "over_weight": random.choice((0, 1, 3)),
        }

    def rules(self, share):
        random, codes = self.random, self.codes
        rules = {key: random.choice(RULE_VALUES[key]) for key in self.some(RULE_VALUES, share)}
        if self.chance(share):
            rules["max_shifts"] = {c: random.choice((None, 0, 2, 4)) for c in self.some(codes, 0.5)}
        if self.chance(share):
            rules["forbidden_successions"] = self.some([[a, b] for a in codes for b in codes], 0.25)
        if self.chance(share):
            rules["soft"] = {r: random.choice((None, 1, 5)) for r in self.some(SOFT_RULES, 0.6)}
        return rules

    def nurse(self, nurse_id):
        random, codes = self.random, self.codes
        roles = random.sample(self.roles, min(len(self.roles), random.choice((1, 1, 1, 2, 2, 3))))
        return {
            "id": nurse_id,
            "name": f"Nurse {nurse_id}",
            "positions": [self.position(role) for role in roles],
            "contract": "part" if self.chance(0.2) else None,
            "max_week_minutes": 1800 if self.chance(0.1) else None,
            "rules": self.rules(random.choice((0, 0, 0.2))),
            "skills": self.some(SKILLS, 0.5),
            "leave": self.dates(200 if self.chance(0.08) else 2),
            "pinned": [
                {"date": day, "role": random.choice(roles), "shift": random.choice([None, *codes])}
                for day in self.dates(2 if self.chance(0.25) else 0, margin=0)
            ],
            "history": self.duties(range(-random.choice((0, 0, 2, 8, 23)), 0)),
            "following": self.duties(range(self.days, self.days + random.choice((0, 0, 0, 2, 16)))),
            "requested_nights": random.choice((0, 0, 2)),
            "requested_watches": random.choice((0, 0, 1)),
            "carried_nights": random.choice((0, 0, 0, 2, -1)),
            "carried_watches": random.choice((0, 0, 0, 1, -2)),
            "spared": self.dates(1),
            "days_off": self.dates(3),
            "unwanted_shifts": self.some(codes, 0.2),
            "preferred_shifts": {day: random.choice(codes) for day in self.some(WEEKDAYS[:5], 0.3)},
            "shift_wishes": [self.wish(day) for day in self.dates(3) + self.dates(1)],
            "wish_weight": random.choice((1, 1, 1, 0, 3)),
        }

    def position(self, role):
        required = self.random.randint(0, 340 * self.days)
        position = {"role": role, "required_minutes": required}
        optional = {
            "shifts": self.some(self.codes, 0.7),
            "min_minutes": required // 2,
            "max_minutes": required + 480,
            "off_contract": self.dates(5, margin=0),
        }
        return position | {key: optional[key] for key in self.some(optional, 0.2)}

    def duties(self, offsets):
        return [
            {"date": self.date(offset), "role": role, "shift": self.random.choice(self.codes)}
            for role, share in zip(ROLES[:2], (self.random.choice((0.3, 0.8)), 0.05), strict=True)
            for offset in self.some(offsets, share)
        ]

    def wish(self, day):
        return {
            "date": day,
            "shift": self.random.choice([None, None, *self.codes]),
            "want": self.chance(0.5),
            "weight": self.random.randint(1, 4),
        }
