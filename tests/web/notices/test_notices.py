import pytest

from rosterweb.mail.outbox import send_waiting_mail
from rosterweb.notices.models import Notice
from rosterweb.notices.reminders import remind_of_deadlines
from rosterweb.refusal import Refusal
from rosterweb.swaps import requests
from rosterweb.wishes.leave import decide_leave, request_leave
from rosterweb.wishes.rounds import mark_answered, set_usual_terms
from tests.web.factories import MARCH, make_user, rotating_rows
from tests.web.rosters.helpers import give_leave, march, publish
from tests.web.swaps.helpers import agreed, give_everyone_an_account, options_for


@pytest.fixture(autouse=True)
def _accounts(ward, in_february):
    give_everyone_an_account(ward)


def test_everyone_hears_of_a_new_roster(ward, mailoutbox, settings):
    publish(ward)
    assert not mailoutbox

    send_waiting_mail()

    assert Notice.objects.filter(title="The roster for March 2027 is published").count() == 8
    assert len({mail.to[0] for mail in mailoutbox}) == len(mailoutbox) == 8
    assert f"{settings.SITE_URL}/wards/east/roster/2027-03/mine/" in mailoutbox[0].body


def test_a_refused_roster_tells_nobody(ward, mailoutbox):
    give_leave(ward.nurses.first(), march(1), march(20))
    with pytest.raises(Refusal):
        publish(ward, rows=rotating_rows(ward))
    send_waiting_mail()

    assert not Notice.objects.exists()
    assert not mailoutbox


def test_a_correction_reaches_only_those_whose_shifts_changed(ward):
    publish(ward)
    swap = agreed(next(option for option in options_for(ward) if not option.return_date))

    requests.approve(swap, by=make_user(ward, "head_nurse"))

    told = Notice.objects.filter(title__contains="have changed")
    assert sorted(told.values_list("user", "text")) == sorted(
        [
            (swap.giver.user_id, f"{swap}\nWed 10 Mar: now off, was Day 08:00–16:00"),
            (swap.taker.user_id, f"{swap}\nWed 10 Mar: now Day 08:00–16:00, was off"),
        ]
    )


def test_a_decision_on_leave_is_mailed_without_its_kind(ward, mailoutbox):
    leave = request_leave(ward.nurses.first(), "sick", march(2), march(3))
    decide_leave(leave, approve=True, by=None, reply="Get well")
    send_waiting_mail()

    (mail,) = mailoutbox
    assert mail.subject == "East ward: Your leave is approved"
    assert "ick" not in mail.body
    assert "Get well" not in mail.body


def test_those_who_have_not_answered_are_reminded_once(ward, time_machine):
    set_usual_terms(ward, deadline_day=19, quota=3)
    mark_answered(ward.nurses.first(), MARCH)
    remind_of_deadlines()
    assert not Notice.objects.exists()

    time_machine.move_to("2027-02-16 10:00 +0000")
    remind_of_deadlines()
    remind_of_deadlines()

    titles = Notice.objects.values_list("title", flat=True)
    assert list(titles) == ["Wishes for March 2027 close on Fri 19 Feb"] * 7


def test_looking_at_notices_marks_them_read(ward, client):
    publish(ward)
    client.force_login(ward.nurses.first().user)

    assert "Notices: 1 unread" in client.get("/wards/east/").text
    assert "is published" in client.get("/wards/east/notices/").text
    assert "Notices: 0 unread" in client.get("/wards/east/").text


def test_a_line_break_in_a_name_cannot_add_a_header(ward, mailoutbox):
    ward.name = "East\r\nBcc: other@example.org <b>"
    ward.save()
    publish(ward)
    send_waiting_mail()

    message = mailoutbox[0].message()
    assert message["Bcc"] is None
    assert message.get_content_type() == "text/plain"
