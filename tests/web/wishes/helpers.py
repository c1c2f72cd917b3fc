from concurrent.futures import ThreadPoolExecutor
from datetime import UTC, date, datetime
from threading import Barrier

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils import timezone

from rosterweb.refusal import Refusal


def march(day):
    return date(2027, 3, day)


@pytest.fixture(autouse=True)
def set_clock(monkeypatch):
    """It is 10 February 2027, until `set_clock(period, day, hour, minute)` says otherwise (UTC)."""

    def move_to(*moment):
        monkeypatch.setattr(timezone, "now", lambda: datetime(2027, *moment, tzinfo=UTC))

    move_to(2, 10, 12)
    return move_to


def count_refused_at_once(*actions):
    """Start the actions together, each on a database connection of its own."""
    ready = Barrier(len(actions))

    def is_refused(action):
        try:
            connection.ensure_connection()
            ready.wait()
            action()
        except Refusal:
            return True
        finally:
            connection.close()
        return False

    with ThreadPoolExecutor(len(actions)) as pool:
        return sum(pool.map(is_refused, actions))


def count_queries(client, url):
    # The first visit may fill in the year's bank holidays.
    assert client.get(url).status_code == 200
    with CaptureQueriesContext(connection) as queries:
        client.get(url)
    return len(queries)
