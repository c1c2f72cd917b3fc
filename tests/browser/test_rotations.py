from playwright.sync_api import expect

from tests.browser.helpers import assert_accessible, assert_fits_screen
from tests.web.factories import make_user


def test_a_planner_enters_a_rotation_for_a_team_and_is_warned_as_they_go(ward, open_page):
    team = ward.skills.create(name="Blue team")
    team.nurse_set.set(ward.nurses.all()[:2])
    page = open_page(make_user(ward, "planner"), phone=True)
    page.goto("/wards/east/rotations/new/")
    page.get_by_label("Name").fill("Teams")
    page.get_by_label("Week 1, Monday").select_option("D")
    page.get_by_label("Repeats every").select_option("2 weeks")
    expect(page.get_by_label("Week 3, Monday")).to_have_count(0)
    page.get_by_label("Week 2, Sunday").select_option("N")
    page.get_by_text("Set a whole group at once").click()
    page.get_by_label("Where the group starts").select_option("Week 2")
    page.get_by_role("button", name="Set", exact=True).click()

    expect(page.get_by_text("1 person more on Night than its cover allows")).to_be_visible()
    assert_accessible(page)
    assert_fits_screen(page)

    page.get_by_label("Week 2, Sunday").select_option("Off")
    expect(page.get_by_text("The cycle breaks no hard rule")).to_be_visible()
    page.get_by_role("button", name="Save").click()
    expect(page.get_by_text("2 weeks · 2 nurses")).to_be_visible()
    assert [one.offset for one in ward.rotations.get().followers.all()] == [7, 7]
