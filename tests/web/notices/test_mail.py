import re
from datetime import timedelta

import pytest
from django.test import Client

from rosterweb.accounts.models import User
from rosterweb.celery import DEFAULT_QUEUE
from rosterweb.mail.models import Mail
from rosterweb.mail.outbox import MOST_TRIES, Letter, queue_mail, send_waiting_mail
from rosterweb.operations.programs import worker_command
from tests.mail_server import mail_server
from tests.processes import running, shared_environment, wait_until
from tests.web.factories import PASSWORD, make_user
from tests.web.rosters.helpers import publish

NEW_PASSWORD = "three unrelated words"


@pytest.fixture
def smtp():
    with mail_server() as server:
        yield server


@pytest.fixture
def through_smtp(settings, smtp, in_february):
    settings.EMAIL_BACKEND = "django.core.mail.backends.smtp.EmailBackend"
    settings.EMAIL_HOST, settings.EMAIL_PORT = smtp.hostname, smtp.port
    return smtp


def give_one_nurse_an_address(ward):
    """All have one in the staff list, but the others have no account."""
    make_user(ward, "nurse")
    ward.nurses.update(email="one@example.org")


def follow_link_and_set_password(mail):
    client = Client()
    form = client.get(re.search(r"http://[^/]+(\S+)", mail.body)[1], follow=True)
    passwords = {"new_password1": NEW_PASSWORD, "new_password2": NEW_PASSWORD}
    client.post(form.request["PATH_INFO"], passwords)


def test_a_worker_sends_mail_over_smtp(transactional_db, ward, smtp, tmp_path):
    smtp.start()
    give_one_nurse_an_address(ward)
    environment = shared_environment() | {"EMAIL_URL": f"smtp://127.0.0.1:{smtp.port}"}
    with running(worker_command(DEFAULT_QUEUE), tmp_path / "log", environment):
        publish(ward)
        (message,) = wait_until(lambda: smtp.handler.received)

    assert message["To"] == "one@example.org"
    assert "is published" in message["Subject"]


def test_mail_that_fails_undoes_nothing_and_is_sent_later(ward, through_smtp, time_machine):
    give_one_nurse_an_address(ward)
    publish(ward)
    send_waiting_mail()
    assert ward.versions.exists()

    through_smtp.start()
    time_machine.shift(timedelta(minutes=3))
    send_waiting_mail()
    send_waiting_mail()

    assert len(through_smtp.handler.received) == 1


def test_retries_end(db, through_smtp, time_machine):
    queue_mail([Letter("one@example.org", "Subject", "A secret link")])
    for _ in range(MOST_TRIES + 2):
        send_waiting_mail()
        time_machine.shift(timedelta(days=1))

    assert Mail.objects.values_list("tries", "body").get() == (MOST_TRIES, "")


def test_a_forgotten_password_is_reset_by_a_link_that_is_sent_once(ward, client, mailoutbox):
    user = make_user(ward, "planner")
    User.objects.update(email="p@example.org")
    for address in ("p@example.org", "P@example.org", "nobody@example.org"):
        reply = client.post("/accounts/forgot/", {"email": address}, follow=True)
        assert "If an account has that address" in reply.text
    send_waiting_mail()

    (mail,) = mailoutbox
    follow_link_and_set_password(mail)

    user.refresh_from_db()
    assert user.check_password(NEW_PASSWORD)


def test_without_mail_a_forgotten_password_leads_to_the_admin(db, client, settings):
    settings.SENDS_MAIL = False
    assert "Ask your ward" in client.get("/accounts/forgot/").text


def test_staff_are_invited_by_mail(ward, sign_in, mailoutbox):
    ward.nurses.filter(staff_number__in=["001", "002"]).update(email="Same@example.org")

    sign_in("admin").post("/wards/east/settings/access/invite/")
    send_waiting_mail()
    follow_link_and_set_password(mailoutbox[1])

    user = ward.nurses.get(staff_number="002").user
    assert (len(mailoutbox), user.username) == (2, "same2")
    assert user.check_password(NEW_PASSWORD)


@pytest.mark.parametrize(("password", "saved"), [(PASSWORD, "n@example.org"), ("wrong", "")])
def test_changing_the_address_takes_the_password(sign_in, password, saved):
    sign_in("nurse").post("/accounts/email/", {"email": "n@example.org", "password": password})

    assert User.objects.get().email == saved
