"""Making a ward, and the permanent codes that wards and roles take from their names."""

from collections.abc import Container
from itertools import count

from django.db import transaction
from django.utils.text import slugify
from django.utils.translation import gettext as _

from rosterweb.accounts.models import User
from rosterweb.wards.countries import usual_week
from rosterweb.wards.members import MANAGING_ROLES, set_roles
from rosterweb.wards.models import Ward
from rosterweb.wards.presets import apply_preset

CODE_STEM_LENGTH = 24


@transaction.atomic
def create_ward(name: str, preset: str, *, by: User, **fields: object) -> Ward:
    """A ward with its country's week, the preset's shifts and rules and one role, run by `by`."""
    slug = free_code(slugify(name) or "ward", set(Ward.objects.values_list("slug", flat=True)))
    place = Ward(**fields)
    week = usual_week(place.country, place.region, place.today())
    ward = Ward.objects.create(slug=slug, name=name, **week | fields)
    apply_preset(ward, preset)
    ward.roles.create(code="general", name=_("General"))
    set_roles(ward, by, MANAGING_ROLES)
    return ward


def free_code(stem: str, taken: Container[str]) -> str:
    stem = stem[:CODE_STEM_LENGTH]
    numbered = (f"{stem}-{number}" if number > 1 else stem for number in count(1))
    return next(code for code in numbered if code not in taken)
