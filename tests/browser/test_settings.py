from playwright.sync_api import expect

import solver
from rosterweb.accounts.models import User
from rosterweb.administration.editing import TABS, url_of
from rosterweb.rosters.ward_file import build_ward_file
from rosterweb.wards.models import Ward
from rosterweb.wards.periods import MONTHS
from tests.browser.helpers import assert_accessible, assert_fits_screen, sign_in_by_form
from tests.web.factories import PASSWORD


def follow(page, name):
    page.get_by_role("link", name=name, exact=True).click()


def save(page):
    assert_accessible(page)
    page.get_by_role("button", name="Save").click()
    expect(page.get_by_text("Saved.", exact=True)).to_be_visible()


def create_ward(page):
    page.goto("/")
    follow(page, "New ward")
    page.get_by_label("Name").fill("Cedar ward")
    page.wait_for_load_state()
    page.get_by_label("Country").select_option(label="United Kingdom")
    page.get_by_label("Region").select_option("ENG")
    page.get_by_label("Time zone").select_option("Europe/London")
    page.get_by_label("Three 8-hour shifts").check()
    assert_accessible(page)
    page.get_by_role("button", name="Create the ward").click()
    expect(page.get_by_text("1 of 6 done")).to_be_visible()


def move_to_bavaria(page):
    follow(page, "Ward")
    # The regions follow the country only once the page's scripts have run.
    page.get_by_label("Country").wait_for()
    page.wait_for_load_state()
    page.get_by_label("Country").select_option(label="Germany")
    page.get_by_label("Region").select_option("BY")
    save(page)


def count_plain_weeks(page):
    follow(page, "Week")
    expect(page.get_by_label("an hour shorter")).to_be_visible()
    page.get_by_label("By plain weeks").check()
    expect(page.get_by_label("an hour shorter")).to_be_hidden()
    save(page)


def add_shift(page):
    follow(page, "Shifts and roles")
    follow(page, "Add a shift")
    typed = {"Name": "Twilight", "Letter": "T", "Starts": "17:00", "Ends": "23:00"}
    for label, text in typed.items():
        page.get_by_label(label).fill(text)
    save(page)


def set_cover(page):
    follow(page, "Cover")
    page.get_by_label("Twilight, Usual: Wanted").fill("2")
    expect(page.get_by_label("Twilight, Usual: At least")).to_be_hidden()
    page.get_by_label("Show least and most").check()
    page.get_by_label("Twilight, Usual: At least").fill("1")
    save(page)


def set_rules(page):
    follow(page, "Rules")
    follow(page, "Add a rule")
    follow(page, "Most weekends in a period")
    page.get_by_label("Preferred, strongly").check()
    expect(page.locator(".preview")).to_contain_text("in a period. Preferred, strongly")
    save(page)


def add_nurse(page):
    follow(page, "Staff")
    follow(page, "Add a nurse")
    page.get_by_label("Name").fill("Ona Example")
    page.get_by_label("Staff number").fill("001")
    save(page)
    page.get_by_label("Share of full time").fill("75%")
    save(page)
    expect(page.get_by_text("General, 75%")).to_be_visible()
    assert_accessible(page)


def find_nurse(page):
    follow(page, "Staff")
    page.get_by_label("Search the staff").fill("nobody")
    expect(page.get_by_text("Nobody matches")).to_be_visible()
    page.get_by_label("Search the staff").fill("ona")
    follow(page, "Ona Example")


def make_account(page):
    follow(page, "Make an account")
    page.get_by_label("Username").fill("ona")
    save(page)
    assert_accessible(page)
    return page.get_by_label("Link to set a password").input_value()


def set_password(page, link):
    page.goto(link)
    for box in page.get_by_label("New password").all():
        box.fill(PASSWORD)
    assert_accessible(page)
    page.get_by_role("button", name="Set my password").click()
    expect(page.get_by_text("Your password is set")).to_be_visible()


def test_a_new_ward_is_set_up_through_the_pages(open_page):
    founder = User.objects.create_superuser("founder", password=PASSWORD)
    page, nurses_phone = open_page(founder), open_page(phone=True)
    for step in (create_ward, move_to_bavaria, count_plain_weeks, add_shift, set_cover):
        step(page)
    set_rules(page)
    add_nurse(page)
    find_nurse(page)
    set_password(nurses_phone, make_account(page))
    sign_in_by_form(nurses_phone, "ona")
    expect(nurses_phone.get_by_role("link", name="Cedar ward")).to_be_visible()
    follow(page, "Overview")
    expect(page.get_by_text("4 of 6 done")).to_be_visible()

    ward = Ward.objects.get()
    problem = solver.parse_ward(build_ward_file(ward, MONTHS.after(ward.this_period())))
    cover, rules = problem.cover[problem.start, "T", "general"], problem.nurses[0].rules
    assert (cover.minimum, cover.target) == (1, 2)
    assert (rules[-1].unit, rules[-1].most, rules[-1].weight) == ("weekends", 2, 4)

    phone = open_page(founder, phone=True)
    for tab in TABS:
        phone.goto(url_of(ward, tab))
        assert_fits_screen(phone)
        assert_accessible(phone)
