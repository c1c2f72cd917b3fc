import pytest
from django.test import Client

from tests.web.factories import make_user, make_ward


@pytest.fixture
def ward(db):
    return make_ward()


@pytest.fixture
def sign_in(ward):
    """`sign_in("planner")` is a client signed in with those roles; its `.user` is the user."""

    def client_for(*roles, on=ward, username=None):
        client = Client()
        client.user = make_user(on, *roles, username=username)
        client.force_login(client.user)
        return client

    return client_for
