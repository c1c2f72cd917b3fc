from django.db import models
from django.db.models import F, Q
from django.utils.translation import gettext_lazy as _

from rosterweb.wards.models.roles import Role, Skill
from rosterweb.wards.models.ward import Ward, Weekday


class Colour(models.TextChoices):
    AMBER = "amber", _("Amber")
    GREEN = "green", _("Green")
    INDIGO = "indigo", _("Indigo")
    PLUM = "plum", _("Plum")
    SKY = "sky", _("Sky")
    ROSE = "rose", _("Rose")
    TEAL = "teal", _("Teal")
    GREY = "grey", _("Grey")


class ShiftQuerySet(models.QuerySet["Shift"]):
    def in_numbers(self) -> "ShiftQuerySet":
        """The shifts that have cover, which leaves out other duties."""
        return self.filter(other_duty=False)


class Times(models.Model):
    """When a shift runs, and how much of it is paid."""

    start = models.TimeField(_("starts"))
    end = models.TimeField(_("ends"))
    break_minutes = models.PositiveSmallIntegerField(_("unpaid break in minutes"), default=0)
    # Between the two parts of a split shift.
    gap_start = models.TimeField(_("first part ends"), null=True, blank=True)
    gap_end = models.TimeField(_("second part starts"), null=True, blank=True)
    # The share of its hours that on-call earns. Empty for ordinary work.
    on_call_percent = models.PositiveSmallIntegerField(
        _("on-call: percent of the hours paid"), null=True, blank=True
    )

    class Meta:
        abstract = True


class Shift(Times):
    class RunsOn(models.TextChoices):
        ALL = "all", _("Every day")
        WORKDAYS = "workdays", _("Working days")
        FREE_DAYS = "free_days", _("Weekends and bank holidays")

    ward = models.ForeignKey(Ward, models.CASCADE, related_name="shifts")
    code = models.CharField(_("letter"), max_length=3)
    name = models.CharField(_("name"), max_length=50)
    runs_on = models.CharField(_("runs on"), max_length=9, choices=RunsOn, default=RunsOn.ALL)
    watch = models.BooleanField(_("counts as a watch"), default=False)
    colour = models.CharField(_("colour"), max_length=10, choices=Colour, default=Colour.GREY)
    other_duty = models.BooleanField(_("outside the numbers"), default=False)

    objects = ShiftQuerySet.as_manager()

    class Meta:
        ordering = ["pk"]
        constraints = [models.UniqueConstraint(fields=["ward", "code"], name="one_shift_a_code")]

    def __str__(self) -> str:
        return self.name


class FormerTimes(Times):
    """A shift's times up to a date, from the day after those before them."""

    shift = models.ForeignKey(Shift, models.CASCADE, related_name="former_times")
    until = models.DateField(_("last day"))

    class Meta:
        ordering = ["until"]
        constraints = [models.UniqueConstraint(fields=["shift", "until"], name="one_times_a_date")]

    def __str__(self) -> str:
        return f"{self.shift}: {self.until}"


class Demand(models.Model):
    """People wanted on a shift: as a rule, on one weekday, or on one date. The narrowest wins."""

    shift = models.ForeignKey(Shift, models.CASCADE, verbose_name=_("shift"))
    weekday = models.PositiveSmallIntegerField(_("weekday"), choices=Weekday, null=True, blank=True)
    date = models.DateField(_("date"), null=True, blank=True)
    count = models.PositiveSmallIntegerField(_("people"))

    class Meta:
        abstract = True


def demand_constraints(name: str, of: str) -> list[models.BaseConstraint]:
    usual = Q(weekday=None, date=None)
    return [
        models.CheckConstraint(condition=Q(weekday=None) | Q(date=None), name=f"{name}_one_scope"),
        models.UniqueConstraint(fields=["shift", of], condition=usual, name=f"one_usual_{name}"),
        models.UniqueConstraint(fields=["shift", of, "weekday"], name=f"one_{name}_a_weekday"),
        models.UniqueConstraint(fields=["shift", of, "date"], name=f"one_{name}_a_date"),
    ]


class Cover(Demand):
    """`count` is the target. An empty minimum equals it, as does a maximum unless `no_maximum`."""

    role = models.ForeignKey(Role, models.CASCADE, verbose_name=_("role"))
    minimum = models.PositiveSmallIntegerField(_("at least"), null=True, blank=True)
    maximum = models.PositiveSmallIntegerField(_("at most"), null=True, blank=True)
    no_maximum = models.BooleanField(_("no upper limit"), default=False)
    under_weight = models.PositiveSmallIntegerField(_("weight of one too few"), default=1)
    over_weight = models.PositiveSmallIntegerField(_("weight of one too many"), default=1)

    class Meta:
        ordering = ["pk"]
        constraints = [
            *demand_constraints("cover", "role"),
            models.CheckConstraint(condition=Q(minimum__lte=F("count")), name="minimum_to_target"),
            models.CheckConstraint(condition=Q(maximum__gte=F("count")), name="target_to_maximum"),
        ]

    def __str__(self) -> str:
        return f"{self.shift}: {self.count} × {self.role}"


class SkillCover(Demand):
    skill = models.ForeignKey(Skill, models.CASCADE, verbose_name=_("skill"))

    class Meta:
        ordering = ["pk"]
        constraints = demand_constraints("skill_cover", "skill")

    def __str__(self) -> str:
        return f"{self.shift}: {self.count} × {self.skill}"
