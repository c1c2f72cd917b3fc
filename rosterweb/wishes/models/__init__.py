from rosterweb.wishes.models.absence_kinds import AbsenceKind, Credit
from rosterweb.wishes.models.leave import TEXT_LENGTH, Leave, LeaveQuerySet
from rosterweb.wishes.models.wishes import (
    DEFAULT_QUOTA,
    ORDINARY_WEIGHT,
    PRIORITY_WEIGHT,
    Answer,
    DayWish,
    PeriodTerms,
    Preferences,
    PreferredShift,
    UsualTerms,
)

__all__ = [
    "DEFAULT_QUOTA",
    "ORDINARY_WEIGHT",
    "PRIORITY_WEIGHT",
    "TEXT_LENGTH",
    "AbsenceKind",
    "Answer",
    "Credit",
    "DayWish",
    "Leave",
    "LeaveQuerySet",
    "PeriodTerms",
    "Preferences",
    "PreferredShift",
    "UsualTerms",
]
