from django.urls import path

from rosterweb.absences import views

app_name = "absences"

urlpatterns = [
    path("", views.start, name="start"),
    path("ward/", views.ward_leave, name="ward"),
    path("record/", views.record, name="record"),
    path("<int:leave>/", views.review, name="review"),
    path("<int:leave>/withdraw/", views.withdraw, name="withdraw"),
]
