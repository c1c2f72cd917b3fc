"""Random entries for a `list` of rules: every form, with every key."""

from datetime import timedelta

from solver.files.fields import WEEKDAYS

SHIFT_WORDS = ("work", "work", "night", "day", "duty", "other_duty")
IDLE_WORDS = ("off", "free", "free", "away", "any")
KINDS_OF_DATE = ("workdays", "free_days", "holidays", "weekends", "weekend_starts", "weekend_eves")


class RuleMaker:
    """Each rule has a name of its own. `groups` maps a group's keys to the names known."""

    def __init__(self, random, start, days, codes, groups):
        self.random, self.start, self.days = random, start, days
        self.codes, self.groups = codes, groups
        self.made = 0

    def rules(self, most, team=True):
        forms = (self.count, self.count, self.run, self.pattern, self.rest)
        forms += (self.cover, self.pair) if team else ()
        return [self.rule(self.random.choice(forms)) for _ in range(self.random.randint(0, most))]

    def rule(self, form):
        random = self.random
        self.made += 1
        rule = {"form": form.__name__, "name": f"{form.__name__} {self.made}", **form()}
        if form != self.pair:
            rule |= self.maybe(0.25, who=self.group()) | self.maybe(0.1, **{"except": self.group()})
        if random.random() < 0.6:
            rule["weight"] = random.choice((1, 3, 20))
            rule |= self.maybe(0.4, objective=random.choice(("wishes", "patterns", "cover")))
            rule |= self.maybe(0.3 * (form not in (self.pattern, self.pair)), square=True)
        return rule

    def maybe(self, probability, **keys):
        return keys if self.random.random() < probability else {}

    def date(self, least, most):
        return (self.start + timedelta(days=self.random.randint(least, most))).isoformat()

    def group(self):
        kind = self.random.choice([kind for kind, names in self.groups.items() if names])
        return {kind: self.random.sample(self.groups[kind], min(2, len(self.groups[kind])))}

    def condition(self, idle=True):
        random, code = self.random, self.random.choice(self.codes)
        atoms = [*SHIFT_WORDS, *self.codes, {"code": code}, {"other_than": [code]}]
        atoms += [{"over_minutes": 480}, *(IDLE_WORDS * idle)]
        return random.choice(atoms) if random.random() < 0.8 else random.sample(atoms, 2)

    def dates(self):
        random = self.random
        options = (
            {"weekdays": random.sample(WEEKDAYS, random.randint(1, 4))},
            {"on": random.choice(KINDS_OF_DATE)},
            {"list": [self.date(-3, self.days + 2) for _ in range(4)]},
            {"from": self.date(-9, 2), "every_weeks": 2},
            {"from": self.date(-2, 0), "to": self.date(0, self.days)},
        )
        return self.maybe(0.35, dates=random.choice(options))

    def limits(self, most, scale=1):
        low, high = sorted(self.random.randint(0, most) * scale for _ in range(2))
        return self.random.choice(
            ({"max": high}, {"max": low}, {"min": low}, {"min": low, "max": high})
        )

    def subject(self, unit):
        if "weekends" not in unit:
            return {"unit": unit, "of": self.condition(idle=unit == "days")}
        days = ["sat", *self.random.sample(("thu", "fri", "sun", "mon"), 2)]
        weekend = {day: self.condition(idle=self.random.random() < 0.2) for day in days}
        return {"unit": unit} | self.maybe(0.4, weekend=weekend)

    def count(self):
        random = self.random
        unit = random.choice(("days", "days", "shifts", "minutes", "weekends", "free_weekends"))
        per = random.choice(
            (
                *("period", "period", "day", "week", {"days": random.choice((2, 7, 30))}),
                {"weeks": 2, "from": self.date(-30, 30)},
                {"months": 2, "from": "2027-01-01"},
                {"from": self.date(-25, 0), "to": self.date(0, self.days + 20)},
            )
        )
        rule = {"per": per, **self.subject(unit), **self.dates()}
        rule |= self.limits(2 if "weekends" in unit else 5, 500 if unit == "minutes" else 1)
        rule |= self.maybe(0.2, average=random.choice(("week", "working_day", "norm_day")))
        return rule | self.maybe(0.5 * (isinstance(per, dict) and "to" in per), carried=2)

    def run(self):
        unit = self.random.choice(("days", "days", "weekends", "free_weekends"))
        return self.subject(unit) | self.limits(5 if unit == "days" else 3)

    def pattern(self):
        random = self.random
        sequences = [
            [self.condition() for _ in range(random.choice((1, 2, 2, 3, 5)))]
            if random.random() < 0.7
            else [self.condition(idle=False), random.choice(("earlier", "different", "day"))]
            for _ in range(random.randint(1, 2))
        ]
        return {"sequences": sequences, **self.dates()}

    def rest(self):
        minutes = {"minutes": self.random.choice((0, 660, 1000, 2100, 4000))}
        if self.random.random() < 0.3:
            return minutes | {"per": "week"}
        after, before = self.condition(idle=False), self.condition(idle=False)
        return minutes | self.maybe(0.7, after=after) | self.maybe(0.3, before=before)

    def cover(self):
        shifts = self.condition(idle=False)
        start, end = (f"{self.random.randrange(24):02}:00" for _ in range(2))
        scope = self.random.choice(
            ({}, {"on": shifts}, {"across": shifts}, {"from": start, "to": end})
        )
        return scope | self.limits(2) | self.dates()

    def pair(self):
        return {
            "nurses": self.random.sample(self.groups["nurses"], 2),
            "together": self.random.choice(("always", "never", "one_way")),
            **self.maybe(0.3, on=self.condition(idle=False)),
            **self.dates(),
        }
