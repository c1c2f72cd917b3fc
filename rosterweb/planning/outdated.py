"""Whether a front still answers the period as it stands today."""

from typing import Any

from rosterweb.planning.models import Front
from rosterweb.rosters.ward_file import build_ward_file


def is_outdated(front: Front) -> bool:
    """Pins belong to the search and not to the period, so they make no difference."""
    today = build_ward_file(front.ward, front.period, front.corrects)
    return _without_pins(front.ward_file) != _without_pins(today)


def _without_pins(ward_file: dict[str, Any]) -> dict[str, Any]:
    return ward_file | {"nurses": [nurse | {"pinned": []} for nurse in ward_file["nurses"]]}
