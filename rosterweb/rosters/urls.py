from django.urls import path

from rosterweb.rosters.views import fairness, own, ward

app_name = "rosters"

urlpatterns = [
    path("", ward.start, name="start"),
    path("<month:month>/", ward.ward_roster, name="month"),
    path("<month:month>/mine/", own.my_roster, name="mine"),
    path("<month:month>/mine/new-calendar-link/", own.new_feed, name="new_feed"),
    path("<month:month>/fairness/", fairness.fairness, name="fairness"),
    path("<month:month>/versions/<int:number>/", ward.past_version, name="version"),
]
