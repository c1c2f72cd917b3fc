from rosterweb.wards.models.logins import ManagedAccount
from rosterweb.wards.models.shifts import Colour, Cover, Role, Shift, Skill, SkillCover, Weekday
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
    "Ward",
    "Weekday",
]
