import pytest
from django.urls import reverse
from playwright.sync_api import expect

from tests.browser.helpers import assert_accessible, assert_fits_screen, sign_in_by_form
from tests.web.factories import PASSWORD, make_user


@pytest.mark.parametrize("phone", [False, True])
def test_signing_in_leads_to_the_ward(open_page, ward, phone):
    planner = make_user(ward, "planner")
    page = open_page(phone=phone)
    page.goto("/accounts/login/")
    assert_accessible(page)
    assert_fits_screen(page)

    sign_in_by_form(page, planner.username)

    expect(page).to_have_url(ward.get_absolute_url())


def test_two_people_are_signed_in_at_once(open_page, ward):
    users = [make_user(ward, "planner"), make_user(ward, "admin")]
    pages = [open_page(user) for user in users]

    for user, page in zip(users, pages, strict=True):
        page.goto("/")
        expect(page.get_by_label(f"Account: {user}")).to_be_visible()


def test_inline_script_is_blocked_and_reported(page, browser_errors):
    page.goto("/accounts/login/")

    with page.expect_console_message(lambda message: message.text.startswith("CSP")):
        page.evaluate(
            """() => document.head.append(
                Object.assign(document.createElement("script"), {text: "window.ran = true"}))"""
        )

    assert page.evaluate("window.ran") is None
    assert browser_errors
    browser_errors.clear()


def test_the_first_admin_is_led_on_to_a_first_ward(open_page):
    page = open_page(phone=True)
    page.goto("/")
    assert_accessible(page)
    assert_fits_screen(page)

    page.get_by_label("Username").fill("ona")
    page.get_by_label("Password", exact=True).fill(PASSWORD)
    page.get_by_label("Password again").fill(PASSWORD)
    page.get_by_role("button", name="Create account").click()

    expect(page).to_have_url(reverse("administration:new_ward"))


def test_the_account_menu_leads_to_a_new_password(open_page, ward):
    page = open_page(make_user(ward, "nurse"), phone=True)
    page.goto("/")
    page.get_by_label("Account:").click()
    page.get_by_role("link", name="Change password").click()
    page.get_by_label("Current password").fill(PASSWORD)
    assert_accessible(page)
    assert_fits_screen(page)

    page.get_by_label("New password", exact=True).fill("three other words")
    page.get_by_label("New password again").fill("three other words")
    page.get_by_role("button", name="Change password").click()

    expect(page.get_by_text("Your password has been changed.")).to_be_visible()
