"""How long each kind of search takes. More days need more time."""

MOST_SECONDS = 3600
# For up to so many days.
_USUAL_SECONDS = ((35, 30), (56, 60))
_LONGEST_USUAL_SECONDS = 120


def usual_seconds(days: int) -> int:
    fitting = (seconds for most, seconds in _USUAL_SECONDS if days <= most)
    return next(fitting, _LONGEST_USUAL_SECONDS)


def refine_seconds(days: int) -> float:
    return usual_seconds(days) / 3


def repair_seconds(days: int) -> float:
    return usual_seconds(days) / 12
