from django.urls import path

from rosterweb.home import views

app_name = "home"

urlpatterns = [
    path("", views.start, name="start"),
    path("wards/<slug:ward>/", views.ward_home, name="ward"),
]
