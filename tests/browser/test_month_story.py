"""The product's main job, from a wish to a published roster, through a real worker."""

from playwright.sync_api import expect

from rosterweb.planning.models import Run
from rosterweb.rosters.models import Version
from rosterweb.wards.periods import MONTHS
from tests.browser.explorer import click_point
from tests.browser.helpers import assert_accessible, assert_fits_screen, sign_in_by_form
from tests.web.factories import make_user
from tests.web.planning.helpers import cell_of

# Long enough for a worker that has yet to compile its kernels.
SEARCH_MS = 180_000


def generate(planner, seconds):
    planner.get_by_role("link", name="Start planning").click()
    assert_accessible(planner)
    planner.get_by_label("Search for").select_option(str(seconds))
    planner.get_by_role("button", name="Generate").click()


def test_a_wish_becomes_a_published_roster(open_page, ward, worker):
    period = MONTHS.after(ward.this_period())
    nurse = open_page(make_user(ward, "nurse"), phone=True)
    nurse.goto("/")
    assert_accessible(nurse)
    nurse.get_by_role("link", name="Enter wishes").tap()
    nurse.locator(f"#day-{period}-10").tap()
    nurse.get_by_role("dialog").get_by_role("button", name="Day off").tap()
    expect(nurse.get_by_text("Saved: Day off")).to_be_visible()

    planner = open_page()
    sign_in_by_form(planner, make_user(ward, "planner").username)
    assert_accessible(planner)
    generate(planner, 5)
    expect(planner.locator("#detail .grid")).to_be_visible(timeout=SEARCH_MS)
    expect(planner.get_by_role("button", name="Stop")).to_be_hidden(timeout=SEARCH_MS)

    head_nurse = open_page(make_user(ward, "head_nurse"))
    head_nurse.goto("/")
    head_nurse.get_by_role("link", name="Explore").click()
    chosen = click_point(head_nurse, lambda roster: roster["values"]["wishes"] == 0)
    expect(head_nurse.locator("#detail tr[data-nurse]")).to_have_count(8)
    head_nurse.get_by_text("Recommend…").click()
    head_nurse.get_by_label("Why this one?").fill("Every wish is met")
    head_nurse.get_by_role("button", name="Recommend to the planner").click()
    expect(head_nurse.get_by_text("The planner will see")).to_be_visible()

    planner.goto("/")
    expect(planner.get_by_text("Every wish is met")).to_be_visible()
    planner.get_by_role("link", name="Look at it").click()
    planner.get_by_role("link", name="Publish…").click()
    assert_accessible(planner)
    planner.get_by_role("button", name="Publish to the nurses").click()
    expect(planner.get_by_text(f"The roster for {period.label} is published.")).to_be_visible()
    assert_accessible(planner)

    rows = Version.objects.get().rows
    assert rows == Run.objects.get().candidates.get(pk=chosen["id"]).rows
    assert cell_of(rows, ward.nurses.first(), 10) is None
    nurse.get_by_role("navigation", name="Sections").get_by_role("link", name="Roster").tap()
    expect(nurse.get_by_text(period.label).first).to_be_visible()
    assert_accessible(nurse)
    assert_fits_screen(nurse)
    nurse.get_by_role("link", name="Whole ward").tap()
    expect(nurse.locator("tr.mine td.day")).to_have_text([code or "" for code in rows[0]["shifts"]])
    assert_accessible(nurse)
    assert_fits_screen(nurse)


def test_the_front_grows_on_screen_and_stopping_keeps_it(open_page, ward, worker):
    planner = open_page(make_user(ward, "planner"))
    planner.goto("/")
    generate(planner, 600)
    expect(planner.get_by_text("changes tried")).to_be_visible(timeout=SEARCH_MS)
    expect(planner.locator("#scatter .point").first).to_be_attached(timeout=SEARCH_MS)
    assert_accessible(planner)
    assert Run.objects.get().is_active
    planner.get_by_role("button", name="Stop").click()
    expect(planner.get_by_text("Stopped early")).to_be_visible()
    expect(planner.locator("#detail .grid")).to_be_visible()
