from django.urls import path

from rosterweb.timesheets.views import day, statement, ward

app_name = "timesheets"

urlpatterns = [
    path("<period:period>/", ward.ward_hours, name="ward"),
    path("<period:period>/mine/", statement.my_hours, name="mine"),
    path("<period:period>/<int:nurse>/", statement.statement_page, name="statement"),
    path("<period:period>/day/", day.choose_day, name="choose_day"),
    path("<month:month>/<int:nurse>/<int:day>/", day.day_page, name="day"),
]
