import pytest
from playwright.sync_api import expect

from tests.browser.helpers import assert_accessible, assert_fits_screen, sign_in_by_form
from tests.web.factories import make_user


@pytest.mark.parametrize("phone", [False, True])
def test_signing_in_leads_to_the_ward(open_page, ward, phone):
    page = open_page(phone=phone)
    page.goto("/accounts/login/")
    assert_accessible(page)
    assert_fits_screen(page)

    sign_in_by_form(page, make_user(ward, "planner").username)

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
