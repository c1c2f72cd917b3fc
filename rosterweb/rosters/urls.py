from django.urls import path

from rosterweb.rosters.views import fairness, own, ward

app_name = "rosters"

urlpatterns = [
    path("", ward.start, name="start"),
    path("<period:period>/", ward.ward_roster, name="period"),
    path("<period:period>/mine/", own.my_roster, name="mine"),
    path("<period:period>/mine/new-calendar-link/", own.new_feed, name="new_feed"),
    path("<period:period>/fairness/", fairness.fairness, name="fairness"),
    path("<period:period>/versions/<int:number>/", ward.past_version, name="version"),
]
