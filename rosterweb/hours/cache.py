"""Periods' figures, kept because every draft and every export needs those of all earlier periods.

Each is kept with a digest of all that it rests on, the source included, so none goes out of date.
"""

from collections.abc import Callable, Mapping
from functools import cache
from hashlib import sha256
from pathlib import Path
from typing import TypeVar

from django.core.cache import caches

from rosterweb.wards.models import Ward
from rosterweb.wards.periods import Period

Figures = TypeVar("Figures")


def cached_by_period(
    name: str,
    ward: Ward,
    bases: Mapping[Period, object],
    work_out: Callable[[list[Period]], dict[Period, Figures]],
) -> dict[Period, Figures]:
    """Only the periods whose basis has changed are worked out. A basis is known by its `repr`."""
    found, stale = {}, {}
    for period, basis in bases.items():
        key = f"{_source_digest()}:{name}:{ward.pk}:{period}"
        digest = sha256(repr(basis).encode()).hexdigest()
        kept, figures = caches["hours"].get(key, (None, None))
        if kept == digest:
            found[period] = figures
        else:
            stale[period] = key, digest
    for period, figures in work_out(list(stale)).items() if stale else ():
        key, digest = stale[period]
        caches["hours"].set(key, (digest, figures))
        found[period] = figures
    return dict(sorted(found.items()))


def forget_cached() -> None:
    caches["hours"].clear()


@cache
def _source_digest() -> str:
    files = sorted(Path(__file__).parents[1].rglob("*.py"))
    return sha256(b"".join(path.read_bytes() for path in files)).hexdigest()
