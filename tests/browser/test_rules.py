from playwright.sync_api import expect

from rosterweb.administration.editing import url_of
from tests.browser.helpers import assert_accessible, assert_fits_screen
from tests.web.factories import make_user
from tests.web.rosters.helpers import publish


def test_an_admin_builds_a_rule_on_a_phone_and_sees_what_it_means(open_page, ward):
    publish(ward, ward.this_period())
    page = open_page(make_user(ward, "admin"), phone=True)
    page.goto(url_of(ward, "rules"))
    page.get_by_role("link", name="Add a rule").click()
    page.get_by_label("Search the rules").fill("christmas")
    expect(page.locator(".picker a:visible")).to_have_count(1)
    page.get_by_role("link", name="A number").click()

    preview, length = page.locator(".preview"), page.get_by_label("How many")
    expect(length).to_be_hidden()
    page.get_by_label("Count", exact=True).select_option(label="Hours")
    page.get_by_label("Over what time").select_option(label="In any so many days running")
    length.fill("3")
    page.get_by_label("Who").select_option(label="Several groups or people…")
    for name in ("Nurse 01", "Nurse 02"):
        page.locator(".box-who").get_by_label(name).check()
    page.get_by_label("At most").fill("20")
    sentence = "Nurse 01 and Nurse 02: at most 20 hours in any 3 days."
    expect(preview).to_contain_text(sentence)
    expect(preview.locator(".shift:not(.off)")).to_have_count(3)
    expect(preview).to_contain_text("Nurse 01 works 24 h")
    assert_fits_screen(page)
    assert_accessible(page)
    page.get_by_label("At most").press("Enter")

    rule = page.locator(".rule", has_text=sentence)
    rule.get_by_text("Example").click()
    expect(rule).to_contain_text("A nurse works 24 h")
    assert_fits_screen(page)
    assert_accessible(page)
