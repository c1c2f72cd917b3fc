import pytest
from playwright.sync_api import expect

from rosterweb.wards.periods import MONTHS
from rosterweb.wishes.day_wishes import make_wish
from rosterweb.wishes.rounds import set_usual_terms, wish_status
from tests.browser.helpers import assert_accessible, assert_fits_screen
from tests.web.factories import make_user


@pytest.fixture
def period(ward):
    return MONTHS.after(ward.this_period())


@pytest.fixture
def calendar(open_page, ward):
    page = open_page(make_user(ward, "nurse"), phone=True)
    page.goto(ward.get_absolute_url())
    page.get_by_role("navigation", name="Sections").get_by_role("link", name="Wishes").tap()
    page.wait_for_url("**/wishes/*/")
    return page


def day(page, period, number):
    return page.locator(f"#day-{period}-{number:02}")


def test_a_nurse_wishes_with_one_thumb(calendar, ward, period):
    page, sheet = calendar, calendar.get_by_role("dialog")
    set_usual_terms(ward, None, quota=1)
    make_wish(ward.nurses.last(), period.dates[9])
    assert min(day(page, period, 10).bounding_box()[side] for side in ("width", "height")) >= 44

    day(page, period, 10).tap()
    expect(sheet).to_contain_text("1 colleague wants this day off")
    assert_accessible(page)
    sheet.get_by_role("button", name="Day off").tap()
    expect(page.get_by_text("Saved: Day off")).to_be_visible()
    expect(sheet).to_be_hidden()

    day(page, period, 10).tap()
    sheet.get_by_label("High priority").tap()
    expect(day(page, period, 10)).to_contain_text("Day off, high priority")

    day(page, period, 11).tap()
    expect(sheet.get_by_label("High priority")).to_be_disabled()
    sheet.get_by_role("button", name="Avoid Night").tap()
    expect(day(page, period, 11)).to_contain_text("Avoid Night")
    assert_accessible(page)
    assert_fits_screen(page)

    page.get_by_role("button", name="I have no more wishes").tap()
    expect(page.get_by_role("heading", name="Answered")).to_be_visible()
    status = wish_status(ward.nurses.first(), period)
    assert (status.answered, status.wishes) == (True, 2)


def test_the_calendar_works_by_keyboard(calendar, period):
    page = calendar
    day(page, period, 1).focus()

    for key in ("ArrowDown", "ArrowRight", "Enter"):
        page.keyboard.press(key)
    expect(page.get_by_role("dialog").get_by_role("button", name="Day off")).to_be_focused()
    page.keyboard.press("Enter")

    expect(day(page, period, 9)).to_contain_text("Day off")
    expect(day(page, period, 9)).to_be_focused()


def test_a_wish_that_was_not_saved_says_so(calendar, period, browser_errors):
    page = calendar
    day(page, period, 3).tap()
    expect(page.get_by_role("dialog")).to_be_visible()

    page.context.set_offline(True)
    page.get_by_role("dialog").get_by_role("button", name="Day off").tap()

    expect(page.get_by_role("alert")).to_contain_text("may not be saved")
    expect(page.get_by_role("dialog")).to_be_hidden()
    expect(day(page, period, 3)).not_to_contain_text("Day off")
    browser_errors.clear()


def test_a_planner_sets_terms_and_enters_preferences(open_page, ward, period):
    make_wish(ward.nurses.last(), period.first_day, ward.shifts.first(), priority=True)
    page = open_page(make_user(ward, "planner"), phone=True)
    page.goto("/wards/east/wishes/")

    def check_and_follow(heading, role, name):
        expect(page.get_by_role("heading", level=1)).to_have_text(heading)
        assert_accessible(page)
        assert_fits_screen(page)
        page.get_by_role(role, name=name).first.tap()

    check_and_follow("Everyone's wishes", "link", "Set deadline and quota")
    page.get_by_label("day of the month before").fill("1")
    check_and_follow("Deadline and quota", "button", "Save for every period")
    page.get_by_role("link", name="Nurse 02").first.tap()
    check_and_follow("Wishes of Nurse 02", "link", "Change preferences")
    page.get_by_label("Monday").select_option("Day")
    check_and_follow("Standing preferences of Nurse 02", "button", "Save preferences")

    expect(page.get_by_text("Prefers Day: Monday")).to_be_visible()
