import re

from playwright.sync_api import expect

from rosterweb.accounts.models import User
from rosterweb.wards.models import Ward
from rosterweb.wards.periods import MONTHS
from tests.browser.helpers import assert_accessible, assert_fits_screen
from tests.web.factories import make_nurse, make_user
from tests.web.rosters.helpers import publish
from tests.web.sheets.helpers import as_csv, as_xlsx

NAMES = ["Ada Alksnė", "Bea Berželė", "Cilė Cukrė", "Dana Dobilė", "Eva Eglė", "Fa Fėja"]


def preview(page, name, content):
    assert_accessible(page)
    file = {"name": name, "mimeType": "application/octet-stream", "buffer": content}
    page.get_by_label("Excel (XLSX) or CSV file").set_input_files(file)
    page.get_by_role("button", name="Preview").click()


def confirm(page, summary):
    expect(page.get_by_role("heading", name=summary)).to_be_visible()
    assert_accessible(page)
    assert_fits_screen(page)
    page.get_by_role("button", name="Import").click()


def roster_file(period):
    names = ["Alksne Ada", *NAMES[1:]]
    days = range(1, period.days + 1)
    rows = [[name, *("D" if day % 6 == n else "L" for day in days)] for n, name in enumerate(names)]
    return as_xlsx([["Grafikas"], ["", *days], *rows])


def test_a_ward_moves_in_along_the_guided_path(open_page, worker):
    page = open_page(User.objects.create_superuser("first"))
    page.goto("/new-ward/")
    page.get_by_label("Name").fill("Cedar")
    page.get_by_label("Country").select_option(label="Lithuania")
    page.get_by_label("Time zone").select_option("Europe/Vilnius")
    page.get_by_label("12-hour").check()
    page.get_by_role("button", name="Create the ward").click()

    page.get_by_role("link", name="Next").click()
    staff = [["Name", "Krūvis"], *([name, "0,25"] for name in NAMES)]
    preview(page, "staff.csv", as_csv(staff, "cp1257", delimiter=";"))
    page.get_by_label("Krūvis”").select_option("fte")
    page.get_by_role("button", name="Continue").click()
    confirm(page, "6 to add")

    page.get_by_role("link", name="Next").click()
    page.get_by_label("Day, Usual: Wanted").fill("1")
    page.get_by_role("button", name="Save").click()

    ward = Ward.objects.get()
    page.get_by_role("link", name="Next: Import the roster").click()
    preview(page, "roster.xlsx", roster_file(ward.this_period()))
    expect(page.get_by_label("Who is")).to_have_value(ward.nurses.first().key)
    page.get_by_label("“L”").select_option("off")
    page.get_by_role("button", name="Continue").click()
    confirm(page, "6 to add")

    page.get_by_role("link", name="Next").click()
    page.get_by_role("link", name="Import a hand-made roster").click()
    preview(page, "next.xlsx", roster_file(MONTHS.after(ward.this_period())))
    confirm(page, "6 to add")
    page.get_by_role("navigation", name="Sections").get_by_role("link", name="Planning").click()
    page.get_by_label("Search for").select_option("5")
    page.get_by_role("button", name="Generate").click()
    expect(page.locator("#scatter").get_by_text("The draft")).to_be_visible(timeout=60_000)


def test_fifty_nurses_print_on_two_landscape_pages(open_page, ward):
    for _ in range(42):
        make_nurse(ward)
    period = MONTHS.after(ward.this_period())
    publish(ward, period)
    page = open_page(make_user(ward, "planner"))
    page.goto(f"/wards/east/roster/{period}/")
    page.get_by_text("Print or export").click()
    page.get_by_role("link", name="Print for the wall").click()
    page.wait_for_url("**/print/")
    assert_accessible(page)

    sizes = re.findall(rb"/MediaBox \[0 0 (\d+)\S* (\d+)", page.pdf(prefer_css_page_size=True))

    assert [(round(int(w), -1), round(int(h), -1)) for w, h in sizes] == [(840, 590)] * 2
