from datetime import timedelta

import pytest
from django.conf import settings
from django.test import Client

from tests.web.factories import PASSWORD, make_user


@pytest.fixture
def user(ward):
    return make_user(ward, "nurse")


def attempt(user, password, client=None):
    answers = {"username": user.username, "password": password}
    return (client or Client()).post("/accounts/login/", answers)


def fail(user, times):
    return [attempt(user, "wrong").status_code for _ in range(times)]


def test_wrong_passwords_lock_that_username_alone_for_a_while(ward, user, time_machine):
    time_machine.move_to("2027-02-15 10:00 +0000")
    assert fail(user, 5) == [200, 200, 200, 200, 429]
    assert "locked for 15 minutes" in attempt(user, PASSWORD).text
    assert attempt(make_user(ward, "planner"), PASSWORD).status_code == 302
    time_machine.shift(timedelta(minutes=10))
    assert fail(user, 1) == [429]
    time_machine.shift(timedelta(minutes=6))
    assert attempt(user, PASSWORD).status_code == 302


def test_signing_in_starts_the_count_again(user):
    fail(user, 4)
    attempt(user, PASSWORD)
    assert fail(user, 4) == [200] * 4


def test_a_new_password_unlocks(user):
    fail(user, 5)
    user.set_password("another made-up password")
    user.save()
    assert attempt(user, "another made-up password").status_code == 302


def test_a_session_expires(user, time_machine):
    time_machine.move_to("2027-02-15 10:00 +0000")
    attempt(user, PASSWORD, client := Client())
    time_machine.shift(settings.SESSION_COOKIE_AGE - 60)
    assert client.get("/wards/east/").status_code == 200
    time_machine.shift(120)
    assert client.get("/wards/east/").url.startswith("/accounts/login/")
