from typing import TYPE_CHECKING, Any

from django.db import models
from django.db.models import F, Q
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from rosterweb.wards.models.ward import Ward

if TYPE_CHECKING:
    from rosterweb.wards.models.shifts import Shift


class RoleQuerySet(models.QuerySet["Role"]):
    def ordinary(self) -> "RoleQuerySet":
        """The roles that have contracts and cover of their own."""
        return self.filter(in_charge=False)

    def first_in_use(self) -> "Role | None":
        """An imported staff list can leave the role that a new ward starts with empty."""
        return self.filter(contract__isnull=False).first() or self.first()


class Role(models.Model):
    """A kind of post, such as general or theatre nurse, or the place of whoever is in charge."""

    ward = models.ForeignKey(Ward, models.CASCADE, related_name="roles")
    # Rosters refer to roles and shifts by code, so a code never changes.
    code = models.SlugField(allow_unicode=True)
    name = models.CharField(_("name"), max_length=50)
    # Such a role is in use while a substitution fills it. It outlives that, for published rosters.
    in_charge = models.BooleanField(_("in charge"), default=False)
    # The role whose cover includes the one in charge.
    part_of = models.OneToOneField(
        "self", models.SET_NULL, null=True, blank=True, related_name="charge_role"
    )

    objects = RoleQuerySet.as_manager()

    class Meta:
        ordering = ["pk"]
        constraints = [models.UniqueConstraint(fields=["ward", "code"], name="one_role_a_code")]

    def __str__(self) -> str:
        return self.name


class Skill(models.Model):
    ward = models.ForeignKey(Ward, models.CASCADE, related_name="skills")
    name = models.CharField(_("name"), max_length=50)

    class Meta:
        ordering = ["name"]
        constraints = [models.UniqueConstraint(fields=["ward", "name"], name="one_skill_a_name")]

    def __str__(self) -> str:
        return self.name


class Substitution(models.Model):
    """Those with a contract for `role` may take a place of the role that it `fills`."""

    role = models.ForeignKey(Role, models.CASCADE, "substitutions", verbose_name=_("role"))
    fills = models.ForeignKey(Role, models.CASCADE, "filled_by", verbose_name=_("may fill"))
    # Deleting the skill must not open the place to everyone.
    skill = models.ForeignKey(
        Skill, models.RESTRICT, null=True, blank=True, verbose_name=_("skill needed")
    )
    # What each such shift adds to the `cover` objective.
    cost = models.PositiveSmallIntegerField(_("reluctance"), default=0)
    # For being in charge: the shifts that need nobody to be.
    except_shifts: "models.ManyToManyField[Shift, Any]" = models.ManyToManyField(
        "Shift", blank=True, verbose_name=_("shifts left out")
    )

    class Meta:
        ordering = ["pk"]
        constraints = [
            models.UniqueConstraint(fields=["role", "fills"], name="one_substitution"),
            models.CheckConstraint(condition=~Q(role=F("fills")), name="fills_another_role"),
        ]

    def __str__(self) -> str:
        if self.fills.in_charge:
            return gettext("One %(role)s is in charge of each shift") % {"role": self.role}
        names = {"role": self.role, "other": self.fills}
        return gettext("%(role)s may fill in for %(other)s") % names
