import pytest
from django.test import Client

from tests.web.factories import make_user
from tests.web.rosters.helpers import publish
from tests.web.swaps.helpers import give_everyone_an_account


@pytest.fixture(autouse=True)
def _published(ward, in_february):
    give_everyone_an_account(ward)
    publish(ward)


@pytest.fixture
def head(ward):
    return make_user(ward, "head_nurse")


@pytest.fixture
def client_of():
    def signed_in(user):
        client = Client()
        client.force_login(user)
        return client

    return signed_in
