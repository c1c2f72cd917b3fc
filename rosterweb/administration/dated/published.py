from datetime import date

from rosterweb.wards.models import Ward


def first_published_day(ward: Ward) -> date | None:
    plan = ward.plans.first()
    return plan.period.first_day if plan else None


def first_unpublished_day(ward: Ward) -> date | None:
    """The day after the last published period, or None while there is no past to keep."""
    plan = ward.plans.last()
    return plan.period.day_after if plan else None
