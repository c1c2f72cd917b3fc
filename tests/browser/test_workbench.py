import re
from datetime import timedelta

import pytest
from playwright.sync_api import expect

from rosterweb.planning import drafts
from rosterweb.planning.models import Draft, Run
from rosterweb.rosters.models import Version
from rosterweb.wards.periods import MONTHS, Cycle, Periods
from tests.browser.explorer import click_point, plotted
from tests.browser.helpers import assert_accessible, assert_fits_screen
from tests.web.factories import make_nurse, make_user, rotating_rows
from tests.web.planning.helpers import cell_of, make_candidate
from tests.web.rosters.helpers import give_leave, publish, who_has, with_cell

SEARCH_MS = 180_000


@pytest.fixture
def period(ward):
    return MONTHS.after(ward.this_period())


@pytest.fixture
def spare(ward):
    return make_nurse(ward, "Spare <i>Nurse</i>")


@pytest.fixture
def planner(open_page, ward):
    return open_page(make_user(ward, "planner"))


@pytest.fixture
def front(ward, period, spare):
    """Each roster gives the spare nurse one more of the days that they wished free."""
    days = (3, 10, 17)
    for day in days:
        spare.day_wishes.create(date=period.dates[day - 1])
    rows = rotating_rows(ward, period)
    front = make_candidate(ward, rows, period).front
    for day in days:
        rows = with_cell(with_cell(rows, who_has(ward, rows, day, "D"), day, None), spare, day, "D")
        make_candidate(ward, rows, front=front)
    return front


@pytest.fixture
def draft(ward, period, spare):
    return drafts.open_draft(ward, period, rotating_rows(ward, period), by=None)


def cell(page, nurse, day):
    return page.locator(f"tr[data-nurse={nurse.key}] td.day").nth(day - 1)


def saved(page, nurse, day):
    expect(page.locator("#editor")).to_have_attribute("aria-busy", "false")
    return cell_of(Draft.objects.get().rows, nurse, day)


def test_limits_filter_chart_and_table_and_the_view_survives_a_reload(planner, front):
    planner.goto(front.get_absolute_url())
    expect(planner.get_by_role("button", name="Best balanced")).to_have_attribute(
        "aria-pressed", "true"
    )
    expect(planner.locator("#detail .grid")).to_be_visible()
    assert_accessible(planner)
    planner.get_by_label("Across").select_option("wishes")
    planner.get_by_role("combobox", name="Up").select_option("workload")
    planner.get_by_role("slider", name="Wishes unmet").press("ArrowLeft")
    expect(planner.get_by_text("limits: 3 of 4")).to_be_visible()
    assert len(plotted(planner)) == 3
    planner.get_by_role("radio", name="Table").press("Space")
    for _ in range(2):
        planner.get_by_role("button", name="Wishes unmet").filter(visible=True).last.press("Enter")
    planner.get_by_role("button", name="Roster 2").press("Enter")
    expect(planner.locator("#roster-name")).to_have_text("Roster 2")

    planner.reload()
    expect(planner.locator("#roster-table tbody th")).to_have_text(
        ["Roster 3", "Roster 2", "Roster 1"]
    )
    expect(planner.locator("#roster-name")).to_have_text("Roster 2")
    assert_accessible(planner)
    planner.get_by_role("radio", name="Chart").check()
    expect(planner.locator("#scatter .xtitle")).to_have_text("Wishes unmet")


def test_two_rosters_side_by_side(planner, front, spare):
    planner.goto(f"{front.get_absolute_url()}?roster={front.candidates.first().pk}")
    planner.get_by_role("button", name="Compare").click()
    expect(planner.get_by_text("Now pick another roster")).to_be_visible()
    click_point(planner, lambda roster: roster["number"] == 3)
    expect(planner.get_by_text("4 cells differ.")).to_be_visible()
    expect(planner.locator(".paired td.changed")).to_have_count(8)
    expect(planner.get_by_role("region", name="Who gains")).to_contain_text(spare.name)
    assert_accessible(planner)


def test_the_explorer_fits_a_phone(open_page, ward, front):
    page = open_page(make_user(ward, "head_nurse"), phone=True)
    page.goto(front.get_absolute_url())
    page.get_by_role("button", name="Shortlist", exact=True).tap()
    expect(page.locator("#shortlist").get_by_role("button")).to_have_count(1)
    assert_fits_screen(page)


def test_more_like_this_searches_within_the_limits(planner, front, worker):
    planner.goto(f"{front.get_absolute_url()}?max_wishes=0&roster={front.candidates.first().pk}")
    planner.get_by_role("button", name="More like this").click()
    expect(planner.get_by_text(re.compile(r"[1-9]\d* legal roster"))).to_be_visible(
        timeout=SEARCH_MS
    )
    planner.get_by_role("button", name="Stop").click()
    expect(planner.get_by_text("Stopped early")).to_be_visible()
    assert {found.objectives["wishes"] for found in Run.objects.first().candidates.all()} == {0}


def test_a_draft_is_edited_by_keyboard(planner, ward, draft, spare):
    planner.goto(draft.get_absolute_url())
    cell(planner, spare, 1).click()
    for key in ("n", "ArrowRight", "d"):
        planner.keyboard.press(key)
    assert (saved(planner, spare, 1), saved(planner, spare, 2)) == ("N", "D")
    expect(planner.locator(".grid-note")).to_contain_text("rest")
    assert_accessible(planner)
    planner.keyboard.press("Delete")
    assert saved(planner, spare, 2) is None
    for _ in range(3):
        planner.keyboard.press("Control+z")
    assert saved(planner, spare, 1) is None
    expect(planner.get_by_text("Every rule is kept")).to_be_visible()


def test_twelve_weeks_are_edited_in_place_and_lead_to_the_right_day(planner, ward, spare):
    first = ward.week.first_day(ward.today()) + timedelta(weeks=1)
    ward.periods = Periods((Cycle(first, weeks=12),))
    ward.save()
    period = ward.next_period()
    version = publish(ward, period)
    planner.goto(drafts.open_draft(ward, period, version.rows, by=None).get_absolute_url())
    cell(planner, spare, 1).click()
    planner.get_by_role("button", name=f"{period.dates[42]:%-d %b}", exact=True).click()
    for key in ("Shift+ArrowRight", "ArrowRight", "d"):
        planner.keyboard.press(key)
    assert saved(planner, spare, 51) == "D"
    for seen in (cell(planner, spare, 51), planner.get_by_role("rowheader", name=spare.name)):
        expect(seen).to_be_in_viewport(ratio=0.9)
    expect(cell(planner, spare, 1)).not_to_be_in_viewport()

    planner.goto(version.get_absolute_url())
    assert_accessible(planner)
    cell(planner, spare, 84).click()
    planner.wait_for_url(f"**/{period.last_day:%Y-%m}/{spare.pk}/{period.last_day.day}/")


def test_a_draft_is_edited_by_mouse_and_solved_around_its_pins(planner, ward, draft, spare, worker):
    planner.goto(draft.get_absolute_url())
    cell(planner, who_has(ward, draft.rows, 5, "D"), 5).click()
    planner.get_by_role("button", name="Swap").click()
    cell(planner, spare, 5).click()
    assert saved(planner, spare, 5) == "D"

    cell(planner, who_has(ward, draft.rows, 12, "N"), 12).click()
    planner.get_by_role("button", name="Who else?").click()
    expect(planner.get_by_role("heading", name="Ruled out")).to_be_visible()
    assert_accessible(planner)
    planner.get_by_role("button", name=f"Give it to {spare.name}").click()
    assert saved(planner, spare, 12) == "N"
    expect(planner.get_by_text("Every rule is kept")).to_be_visible()

    planner.get_by_role("button", name="Pin day").click()
    cell(planner, spare, 5).click()
    planner.get_by_role("button", name="Pin cell").click()
    saved(planner, spare, 5)
    expect(planner.locator("td.pinned")).to_have_count(10)
    planner.get_by_role("button", name="solve the rest").click()
    expect(planner.locator("#scatter .point").nth(1)).to_be_attached(timeout=SEARCH_MS)
    planner.get_by_role("button", name="Stop").click()
    expect(cell(planner, spare, 5)).to_have_text("D")
    expect(cell(planner, spare, 12)).to_have_text("N")


def test_the_second_editor_of_a_cell_is_told(planner, open_page, ward, draft, spare):
    head_nurse = open_page(make_user(ward, "head_nurse"))
    # Holds back the poll that would otherwise show the planner's edit in time.
    head_nurse.clock.install()
    head_nurse.clock.pause_at("2100-01-01")
    for page in (head_nurse, planner):
        page.goto(draft.get_absolute_url())
        cell(page, spare, 1).click()
    planner.keyboard.press("d")
    assert saved(planner, spare, 1) == "D"
    head_nurse.keyboard.press("n")
    expect(head_nurse.get_by_text("Someone else has just changed that cell")).to_be_visible()
    expect(cell(head_nurse, spare, 1)).to_have_text("D")
    head_nurse.keyboard.press("Delete")
    expect(cell(planner, spare, 1)).to_have_text("")


def test_an_absence_is_repaired_in_a_new_version(planner, ward, period, spare, worker):
    version = publish(ward, period)
    sick = who_has(ward, version.rows, 10, "D")
    planner.goto(version.get_absolute_url())
    planner.get_by_role("link", name="Record an absence").click()
    assert_accessible(planner)
    planner.get_by_label("Who is away?").select_option(label=sick.name)
    for label in ("First day", "Last day"):
        planner.get_by_label(label).fill(f"{period}-10")
    planner.get_by_role("button", name="Record and find repairs").click()
    expect(planner.get_by_role("heading", name="2 changes").first).to_be_visible(timeout=SEARCH_MS)
    assert_accessible(planner)
    planner.get_by_role("link", name="Publish…").first.click()
    planner.get_by_label("Reason for the change").fill("Cover for an absence")
    planner.get_by_role("button", name="Publish to the nurses").click()
    expect(planner.locator("td.changed")).to_have_count(2)
    planner.get_by_role("link", name="Version 2").click()
    expect(planner.locator(".changes")).to_contain_text(sick.name)
    assert_accessible(planner)
    assert Version.objects.get(number=1).rows == version.rows


def test_a_roster_with_an_open_shift_is_explained_and_confirmed(planner, ward, period):
    rows = rotating_rows(ward, period)
    for nurse in ward.nurses.all():
        if cell_of(rows, nurse, 10) != "D":
            give_leave(nurse, period.dates[9])
    for day in (9, 10):
        rows = with_cell(rows, who_has(ward, rows, day, "N"), day, None)
    planner.goto(make_candidate(ward, rows, period).get_absolute_url())
    planner.locator(".gap summary").last.click()
    expect(planner.locator(".gap").last).to_contain_text("leave")
    assert_accessible(planner)
    planner.get_by_role("link", name="Publish…").click()
    planner.get_by_label("Publish it with these shifts left open").check()
    planner.get_by_role("button", name="Publish to the nurses").click()
    expect(planner.get_by_text("This roster has open shifts.")).to_be_visible()
