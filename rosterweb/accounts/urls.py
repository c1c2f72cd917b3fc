from django.contrib.auth.views import LogoutView
from django.urls import path

from rosterweb.accounts import views
from rosterweb.accounts.access import public

app_name = "accounts"

urlpatterns = [
    path("login/", views.login, name="login"),
    path("logout/", public(LogoutView.as_view()), name="logout"),
    path("password/", views.change_password, name="change_password"),
    path("first-admin/", views.first_admin, name="first_admin"),
]
