import pytest

from rosterweb.administration import soundness
from tests.web.hours.conftest import a, on, ward

__all__ = ["a", "on", "ward"]


@pytest.fixture(autouse=True)
def _quick_saves(monkeypatch):
    """Reading four ward files for each save is most of the time, and is tested elsewhere."""
    monkeypatch.setattr(soundness, "_periods_at_risk", lambda ward: set())
