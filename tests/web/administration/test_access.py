import pytest
from django.contrib.auth.backends import ModelBackend
from django.test import Client

from rosterweb.accounts.models import User
from rosterweb.wards.access import visit_ward
from tests.web.factories import PASSWORD, make_user, make_ward

CHOSEN = "kettle on the night shift"


def shown_link(admin, user):
    return admin.open("member", user.pk).context["link"]


def sets_password(link):
    browser = Client()
    page = browser.get(link, follow=True)
    if not page.context["validlink"]:
        return False
    passwords = {"new_password1": CHOSEN, "new_password2": CHOSEN}
    return browser.post(page.redirect_chain[-1][0], passwords).status_code == 302


def gets_fresh_link(admin, user):
    admin.send("fresh_link", user.pk)
    return shown_link(admin, user) is not None


@pytest.fixture
def ona(admin, ward):
    nurse = ward.nurses.first()
    admin.save("new_account", name="Ona", username="ona", nurse=nurse.pk, roles=["planner"])
    return User.objects.get(username="ona")


@pytest.fixture
def west(db):
    return make_ward("west", nurses=1)


def test_a_new_accounts_link_is_shown_once_and_works_once(admin, ward, ona):
    link = shown_link(admin, ona)
    assert shown_link(admin, ona) is None
    assert sets_password(link)
    assert ModelBackend().authenticate(None, username="ona", password=CHOSEN) == ona
    assert not sets_password(link)
    assert visit_ward(ona, ward).roles == {"nurse", "planner"}


def test_a_fresh_link_cancels_the_one_before(admin, ona):
    first = shown_link(admin, ona)
    admin.save("fresh_link", ona.pk)
    assert not sets_password(first)
    assert sets_password(shown_link(admin, ona))


def test_a_link_dies_when_the_account_joins_someone_elses_ward(admin, ona, west):
    link = shown_link(admin, ona)
    west.memberships.create(user=ona, access="admin")
    assert not sets_password(link)
    assert not gets_fresh_link(admin, ona)
    west.memberships.create(user=admin.user, access="admin")
    assert gets_fresh_link(admin, ona)


def test_a_superuser_gets_no_link(admin, ona):
    link = shown_link(admin, ona)
    User.objects.filter(pk=ona.pk).update(is_superuser=True)
    assert not sets_password(link)
    assert not gets_fresh_link(admin, ona)


def test_adding_an_account_gives_no_hold_on_its_password(admin, ward, west):
    colleague = make_user(west, "planner")
    admin.save("add_account", username=colleague.username, roles=["head_nurse"])
    assert visit_ward(colleague, ward).roles == {"head_nurse"}
    assert not gets_fresh_link(admin, colleague)
    west.memberships.all().delete()
    assert not gets_fresh_link(admin, colleague)


def test_an_account_is_added_by_its_exact_name_and_only_once(admin):
    User.objects.create_user("jonas", password=PASSWORD)
    User.objects.create_user("pending")
    for username in ("Jonas", "jon", "pending", admin.user.username):
        assert "username" in admin.faults("add_account", username=username, roles=["planner"])


def test_a_new_account_needs_a_free_name_a_free_nurse_and_some_access(admin, ward, ona):
    person = {"name": "Other", "username": "other"}
    assert "username" in admin.faults("new_account", name="O", username="ONA", roles=["admin"])
    assert "nurse" in admin.faults("new_account", **person, nurse=ward.nurses.first().pk)
    assert "tick a role" in str(admin.faults("new_account", **person))


def test_access_is_changed_and_ended(admin, ward, ona):
    admin.save("member", ona.pk, roles=["head_nurse", "admin"])
    assert visit_ward(ona, ward).roles == {"head_nurse", "admin"}
    admin.save("end_access", ona.pk)
    assert not visit_ward(ona, ward).roles


def test_a_ward_keeps_an_admin_who_can_sign_in(admin, ward, ona):
    link = shown_link(admin, ona)
    admin.save("member", ona.pk, roles=["admin"])
    assert "needs an admin" in admin.send("member", admin.user.pk, roles=["planner"]).text
    admin.send("end_access", admin.user.pk)
    assert visit_ward(admin.user, ward).is_admin
    assert sets_password(link)
    assert admin.save("member", admin.user.pk, roles=["planner"]).url == "/"
    assert visit_ward(admin.user, ward).roles == {"planner"}
