"""Fifty made-up nurses and their contracts. First names and surnames are paired by chance."""

from datetime import date, timedelta
from random import Random
from typing import NamedTuple

from rosterweb.wards.models import Contract, Nurse, Ward

WOMEN = """
Agnė Aistė Aldona Asta Audronė Austėja Birutė Daiva Dalia Danutė Dovilė Edita Eglė Gabija Giedrė
Greta Ieva Indrė Inga Irena Jolanta Jurgita Justina Kristina Laima Laura Lina Loreta Milda Monika
Neringa Nijolė Ona Ramunė Rasa Renata Rūta Sandra Sigita Simona Ugnė Vaida Vilma Živilė
"""
MEN = "Andrius Darius Lukas Mantas Rokas Tomas"
SURNAME_STEMS = """
Alksn Aviž Baland Berž Bit Bruzg Dagil Dobil Eglin Gandr Gegut Gerv Gintar Girn Gluosn Grik Ievar
Jurgin Kadag Kaln Kaštan Klev Kmyn Lazdyn Liep Lin Mald Meld Mėt Nendr Obel Pien Pušyn Putin Ramun
Rug Saman Serbent Skrobl Smilg Strazd Šaltin Šil Tuop Uos Varnėn Vėj Vievers Virž Žilvit
"""
GENERAL, THEATRE = "general", "theatre"
DAYTIME = ("M", "D")


class Post(NamedTuple):
    role: str
    fte: str
    daytime_only: bool = False


# How many nurses hold each set of posts.
ESTABLISHMENT = (
    (13, [Post(GENERAL, "1")]),
    (3, [Post(GENERAL, "1", daytime_only=True)]),
    (8, [Post(GENERAL, "0.75")]),
    (1, [Post(GENERAL, "0.75", daytime_only=True)]),
    (4, [Post(GENERAL, "0.5")]),
    (2, [Post(GENERAL, "0.5", daytime_only=True)]),
    (3, [Post(GENERAL, "0.75"), Post(THEATRE, "0.25", daytime_only=True)]),
    (5, [Post(THEATRE, "1")]),
    (2, [Post(THEATRE, "1", daytime_only=True)]),
    (3, [Post(THEATRE, "0.75")]),
    (3, [Post(THEATRE, "0.5")]),
    (3, [Post(THEATRE, "0.75"), Post(GENERAL, "0.25", daytime_only=True)]),
)


def hire_staff(ward: Ward, today: date, random: Random) -> list[Nurse]:
    """The first is a full-time general nurse who may work any shift."""
    roles = {
        GENERAL: ward.roles.create(code=GENERAL, name="General"),
        THEATRE: ward.roles.create(code=THEATRE, name="Theatre"),
    }
    daytime = list(ward.shifts.filter(code__in=DAYTIME))
    everyones_posts = [posts for count, posts in ESTABLISHMENT for _ in range(count)]
    nurses = []
    for number, (name, posts) in enumerate(zip(_names(random), everyones_posts, strict=True), 1):
        nurse = ward.nurses.create(staff_number=f"DEMO-{number:02}", name=name)
        joined = (today - timedelta(days=random.randint(400, 4000))).replace(day=1)
        for post in posts:
            contract = Contract.objects.create(
                nurse=nurse,
                role=roles[post.role],
                fte=post.fte,
                starts_on=joined,
                all_shifts=not post.daytime_only,
            )
            if post.daytime_only:
                contract.shifts.set(daytime)
        nurses.append(nurse)
    return nurses


def _names(random: Random) -> list[str]:
    stems = SURNAME_STEMS.split()
    random.shuffle(stems)
    names = [f"{name} {stems.pop()}{random.choice(['ienė', 'aitė'])}" for name in WOMEN.split()]
    names += [f"{name} {stems.pop()}auskas" for name in MEN.split()]
    random.shuffle(names)
    return names
