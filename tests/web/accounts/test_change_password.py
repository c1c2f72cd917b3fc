from django.test import Client

from tests.web.factories import PASSWORD

URL = "/accounts/password/"
NEW = "three other words"


def change(client, old=PASSWORD, new=NEW):
    response = client.post(URL, {"old_password": old, "new_password1": new, "new_password2": new})
    client.user.refresh_from_db()
    return response


def test_it_keeps_this_session_and_ends_the_others(sign_in):
    client, phone = sign_in("nurse"), Client()
    phone.force_login(client.user)

    change(client)

    assert client.user.check_password(NEW)
    assert client.get(URL).status_code == 200
    assert phone.get(URL).url.startswith("/accounts/login/")


def test_it_needs_the_current_password(sign_in):
    client = sign_in("nurse")

    assert "incorrectly" in change(client, old="a guess").text
    assert client.user.check_password(PASSWORD)


def test_a_weak_password_is_refused(sign_in):
    client = sign_in("nurse")

    assert "too common" in change(client, new="password").text
    assert client.user.check_password(PASSWORD)
