import re

import pytest
from playwright.sync_api import expect

from rosterweb.wards.periods import MONTHS
from tests.browser.explorer import click_point, plotted
from tests.browser.helpers import assert_accessible, assert_fits_screen
from tests.web.factories import make_user
from tests.web.planning.helpers import make_front

SEARCH_MS = 180_000


@pytest.fixture
def front(ward):
    points = [{"wishes": 12 + n, "workload": 900 - 30 * n} for n in range(12)]
    return make_front(
        ward, [*points, {"wishes": 900, "workload": 60}], MONTHS.after(ward.this_period())
    )


def height_of_the_ordinary(page):
    heights = [point["y"] for point in plotted(page) if point["roster"]["number"] <= 12]
    return max(heights) - min(heights)


def test_the_head_nurse_reads_a_chart_with_an_extreme_and_a_bound(open_page, ward, front):
    front.runs.update(bounds={"wishes": 12})
    page = open_page(make_user(ward, "head_nurse"), phone=True)
    page.goto(front.get_absolute_url())
    assert click_point(page, lambda roster: roster["number"] == 13)["values"]["wishes"] == 900
    assert height_of_the_ordinary(page) > 150
    expect(page.get_by_role("slider", name="Wishes unmet")).to_have_attribute("max", "24")
    page.get_by_label("Show the whole range").check()
    assert height_of_the_ordinary(page) < 10
    page.get_by_role("region", name="What is proven").get_by_role("link").tap()
    expect(page.get_by_text("This roster is the best possible on wishes unmet.")).to_be_visible()
    expect(page.get_by_text("What if")).to_have_count(0)
    assert_fits_screen(page)


def test_the_planner_asks_what_if_and_sees_a_second_front(open_page, ward, front, worker):
    front.runs.update(seconds=60)
    page = open_page(make_user(ward, "planner"))
    page.goto(front.get_absolute_url())
    page.get_by_text("What if there were").click()
    expect(page.get_by_label("Relax the rule by")).to_be_hidden()
    page.get_by_label("What to change").select_option(label="At most 40 h a week")
    page.get_by_label("Relax the rule by").fill("8")
    page.get_by_role("button", name="Try it").click()
    fronts = page.locator("#scatter .trace:has(.point)")
    expect(fronts.locator(".point[style*='rgb(194, 24, 91)']").first).to_be_attached(
        timeout=SEARCH_MS
    )
    page.get_by_role("button", name="Stop").click()
    answer = page.get_by_role("region", name=re.compile("What if: The rule .* relaxed by 8 h"))
    expect(answer).to_contain_text("stopped early")
    expect(page.locator("#detail .grid")).to_be_visible()
    assert len(plotted(page)) == 13
    assert_accessible(page)
