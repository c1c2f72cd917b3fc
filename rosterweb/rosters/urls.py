from django.urls import path

from rosterweb.rosters import views

app_name = "rosters"

urlpatterns = [
    path("", views.start, name="start"),
    path("<month:month>/", views.ward_roster, name="month"),
    path("<month:month>/mine/", views.my_roster, name="mine"),
    path("<month:month>/versions/<int:number>/", views.past_version, name="version"),
]
