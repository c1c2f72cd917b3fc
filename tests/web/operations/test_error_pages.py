import pytest
from django.test import Client
from django.urls import reverse

from rosterweb.accounts import views


def test_an_unknown_address(client, db):
    response = client.get("/nowhere/")

    assert (response.status_code, "no such page" in response.text) == (404, True)


def test_an_unknown_host_name(client, db):
    response = client.get("/", headers={"host": "elsewhere.example"})

    assert (response.status_code, "not understood" in response.text) == (400, True)


def test_an_expired_form(db):
    response = Client(enforce_csrf_checks=True).post("/accounts/login/")

    assert (response.status_code, "Nothing was saved" in response.text) == (403, True)


def test_a_page_for_another_role(sign_in):
    response = sign_in("nurse").get(reverse("administration:new_ward"))

    assert (response.status_code, "not open to you" in response.text) == (403, True)


@pytest.mark.django_db
def test_a_fault_is_logged_but_not_shown(monkeypatch, caplog):
    monkeypatch.setattr(views, "has_no_users", lambda: 1 / 0)

    response = Client(raise_request_exception=False).get("/accounts/login/")

    assert (response.status_code, "Something went wrong" in response.text) == (500, True)
    assert "ZeroDivisionError" in caplog.text
    assert "ZeroDivisionError" not in response.text
