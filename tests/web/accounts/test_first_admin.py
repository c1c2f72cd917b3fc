import threading
from concurrent.futures import ThreadPoolExecutor

from django.db import connection
from django.urls import reverse

from rosterweb.accounts.first_admin import create_first_admin
from rosterweb.accounts.models import User
from rosterweb.refusal import Refusal
from tests.web.factories import PASSWORD, make_user

URL = "/accounts/first-admin/"
FORM = {"username": "ona", "password1": PASSWORD, "password2": PASSWORD}


def test_an_empty_installation_leads_to_a_first_admin_and_a_first_ward(client, db):
    assert client.get("/", follow=True).redirect_chain[-1][0] == URL

    response = client.post(URL, FORM, follow=True)

    assert response.status_code == 200
    assert response.redirect_chain == [(reverse("administration:new_ward"), 302)]
    assert User.objects.get().is_superuser


def test_passwords_that_differ_create_nobody(client, db):
    assert "match" in client.post(URL, FORM | {"password2": "another"}).text
    assert not User.objects.exists()


def test_it_is_closed_once_anyone_has_an_account(client, ward):
    user = make_user(ward, "nurse")

    assert client.post(URL, FORM).url == "/accounts/login/"
    assert list(User.objects.all()) == [user]


def test_of_several_at_once_exactly_one_wins(transactional_db):
    names = ["a", "b", "c", "d"]
    together = threading.Barrier(len(names))

    def wins(name):
        connection.ensure_connection()
        together.wait()
        try:
            create_first_admin(User(username=name))
        except Refusal:
            return False
        finally:
            connection.close()
        return True

    with ThreadPoolExecutor(len(names)) as pool:
        assert sum(pool.map(wins, names)) == 1
    assert User.objects.count() == 1
