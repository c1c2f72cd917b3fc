from rosterweb.wards.models.logins import ManagedAccount
from rosterweb.wards.models.roles import Role, Skill, Substitution
from rosterweb.wards.models.shifts import Colour, Cover, Shift, SkillCover, Weekday
from rosterweb.wards.models.staff import Contract, ContractType, Nurse, Pair
from rosterweb.wards.models.ward import Access, Holiday, Membership, Ward

__all__ = [
    "Access",
    "Colour",
    "Contract",
    "ContractType",
    "Cover",
    "Holiday",
    "ManagedAccount",
    "Membership",
    "Nurse",
    "Pair",
    "Role",
    "Shift",
    "Skill",
    "SkillCover",
    "Substitution",
    "Ward",
    "Weekday",
]
