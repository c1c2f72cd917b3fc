from collections import defaultdict
from collections.abc import Iterable
from typing import Any, TypeVar

Row = TypeVar("Row")


def group_by(attribute: str, rows: Iterable[Row]) -> dict[Any, list[Row]]:
    """`prefetch_related` makes a queryset for each nurse, which was most of an edit's time."""
    groups = defaultdict(list)
    for row in rows:
        groups[getattr(row, attribute)].append(row)
    return groups
