"""The role that marks who is in charge."""

from django.utils.translation import gettext as _

from rosterweb.wards.founding import free_code
from rosterweb.wards.models import Role

NAME_LENGTH = 50


def charge_role_of(role: Role) -> Role:
    """It is made when first needed. A substitution that fills it puts it to use."""
    roles = role.ward.roles
    if known := roles.filter(part_of=role).first():
        return known
    name = _("In charge")
    if roles.filter(name=name).exists():
        name = (_("In charge (%(role)s)") % {"role": role})[:NAME_LENGTH]
    code = free_code("in-charge", set(roles.values_list("code", flat=True)))
    return roles.create(code=code, name=name, in_charge=True, part_of=role)
