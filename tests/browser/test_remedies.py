"""From an impossible period to a legal roster, by following a remedy, through a real worker."""

from playwright.sync_api import expect

from rosterweb.planning.search.requests import generate_period
from rosterweb.wards.periods import MONTHS
from tests.browser.helpers import assert_accessible, assert_fits_screen
from tests.web.factories import make_user
from tests.web.rosters.helpers import give_leave

# Long enough for a worker that has yet to compile its kernels.
SEARCH_MS = 180_000


def search(page, ward):
    run = generate_period(ward, MONTHS.after(ward.this_period()), seconds=1, by=None)
    page.goto(run.front.get_absolute_url())


def test_a_planner_follows_a_remedy_and_the_month_can_then_be_generated(open_page, ward, worker):
    day = MONTHS.after(ward.this_period()).dates[9]
    for nurse in ward.nurses.all()[:5]:
        give_leave(nurse, day, day)
    page = open_page(make_user(ward, "planner", "admin"), phone=True)
    search(page, ward)
    remedies = page.get_by_role("region", name="What would help")
    expect(remedies).to_contain_text("Accept 1 fewer General staff", timeout=SEARCH_MS)
    assert_accessible(page)
    assert_fits_screen(page)

    remedies.get_by_role("listitem").filter(has_text="Accept 1").get_by_role("link").tap()
    page.get_by_role("button", name="Save").tap()
    expect(page.get_by_text("Saved.", exact=True)).to_be_visible()
    search(page, ward)
    expect(page.locator("#detail .grid")).to_be_visible(timeout=SEARCH_MS)
