from rosterweb.rosters.models import Version
from rosterweb.swaps import requests
from rosterweb.swaps.options import Market
from rosterweb.wards.members import make_account
from tests.web.factories import MARCH
from tests.web.rosters.helpers import march, who_has


def give_everyone_an_account(ward):
    for nurse in ward.nurses.filter(user=None):
        name = f"{ward.slug}-{nurse.staff_number}"
        nurse.user = make_account(ward, name, nurse.name, f"{name}@example.org")
        nurse.save()


def rows_in_force(ward):
    return Version.objects.in_force(ward, MARCH).rows


def shift_of(nurse, day):
    rows = rows_in_force(nurse.ward)
    return next(row["shifts"][day - 1] for row in rows if row["nurse"] == nurse.key)


def options_for(ward, day=10, code="D"):
    giver = who_has(ward, rows_in_force(ward), day, code)
    return Market(ward, MARCH).exchanges(giver, "general", march(day))


def agreed(option):
    swap = requests.ask(option, by=option.giver.user)
    requests.accept(swap, by=swap.taker.user)
    return swap
