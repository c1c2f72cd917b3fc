from django.urls import path

from rosterweb.wishes.views import calendar, ward
from rosterweb.wishes.views.subject import for_oneself, for_someone

app_name = "wishes"

NURSE_PAGES = (
    ("calendar", "", calendar.period_page),
    ("answer", "answer/", calendar.answer),
    ("preferences", "preferences/", calendar.preferences),
)

urlpatterns = [
    path("", ward.start, name="start"),
    path("<period:period>/overview/", ward.overview, name="overview"),
    path("<period:period>/deadline/", ward.terms, name="terms"),
    *(
        path(f"<period:period>/{route}", for_oneself(page), name=name)
        for name, route, page in NURSE_PAGES
    ),
    *(
        path(f"<period:period>/for/<int:nurse>/{route}", for_someone(page), name=f"{name}_for")
        for name, route, page in NURSE_PAGES
    ),
    path("<month:month>/<int:day>/", for_oneself(calendar.day_sheet), name="day"),
    path(
        "<month:month>/for/<int:nurse>/<int:day>/", for_someone(calendar.day_sheet), name="day_for"
    ),
]
