from playwright.sync_api import expect

from rosterweb.planning import drafts
from rosterweb.planning.models import Draft
from rosterweb.wards.periods import MONTHS
from tests.browser.helpers import assert_accessible, assert_fits_screen
from tests.web.factories import make_user
from tests.web.other_roles.helpers import (
    ASSISTANTS_DAY,
    CHARGE,
    FILLED_DAY,
    give_second_position,
    mix_roles,
    work_of,
)


def test_roles_are_edited_in_one_row_and_reach_the_nurses_phone(open_page, ward):
    period = MONTHS.after(ward.this_period())
    mixed = mix_roles(ward, period)
    give_second_position(mixed, period.dates[FILLED_DAY - 1])
    spare, assistant = mixed.spare, mixed.assistant
    page = open_page(make_user(ward, "planner"))
    page.goto(drafts.open_draft(ward, period, mixed.rows, by=None).get_absolute_url())

    def cell(nurse, day):
        return page.locator(f"tr[data-nurse={nurse.key}] td.day").nth(day - 1)

    def press(name):
        page.get_by_role("button", name=name, exact=True).click()

    def saved(nurse, day):
        expect(page.locator("#editor")).to_have_attribute("aria-busy", "false")
        return work_of(Draft.objects.get().rows, nurse, day)

    expect(page.locator("tr[data-nurse]")).to_have_count(10)
    leader, other = mixed.holder(5, CHARGE), mixed.holder(5, "general")
    cell(other, 5).click()
    press("In charge")
    assert (saved(other, 5), saved(leader, 5)) == ({CHARGE: "D"}, {"general": "D"})
    expect(cell(other, 5)).to_have_text("D★")
    page.keyboard.press("o")
    assert saved(other, 5) == {"general": "O"}
    page.keyboard.press("Control+z")
    assert saved(other, 5) == {CHARGE: "D"}

    cell(assistant, ASSISTANTS_DAY).click()
    expect(page.get_by_role("button", name="In charge")).to_be_disabled()
    press("Who else?")
    press("Give it to Spare")
    assert saved(spare, ASSISTANTS_DAY) == {"hca": "D"}
    assert saved(assistant, ASSISTANTS_DAY) == {}

    cell(spare, FILLED_DAY).click()
    press("Swap")
    cell(assistant, FILLED_DAY).click()
    expect(page.get_by_text("Not swapped")).to_be_visible()
    cell(spare, FILLED_DAY).click()
    for _ in range(2):
        press("Off")
    assert saved(spare, FILLED_DAY) == {}
    for name in ("D: Day", "As Care assistant", "Second shift", "E: Evening"):
        press(name)
    assert saved(spare, FILLED_DAY) == {"hca": "D", "theatre": "E"}

    cell(spare, 16).click()
    press("Swap")
    cell(mixed.holder(16, CHARGE), 16).click()
    assert saved(spare, 16) == {CHARGE: "D"}
    expect(page.get_by_text("Every rule is kept")).to_be_visible()
    assert_accessible(page)
    page.get_by_role("link", name="Publish…").click()
    press("Publish to the nurses")
    expect(cell(spare, FILLED_DAY).locator(".work")).to_have_text(["DHCA", "EThe"])

    spare.user = make_user(ward, username="spare")
    spare.save()
    phone = open_page(spare.user, phone=True)
    phone.goto(f"/wards/east/roster/{period}/mine/")
    duties = phone.locator(".rows > li")
    expect(duties).to_contain_text(["Office", "Care assistant", "Theatre", "In charge"])
    expect(duties.first.get_by_role("link")).to_have_count(0)
    assert_fits_screen(phone)
    assert_accessible(phone)
