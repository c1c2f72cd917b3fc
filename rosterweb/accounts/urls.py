from django.contrib.auth import views as auth_views
from django.urls import path

from rosterweb.accounts.access import public

app_name = "accounts"

login = auth_views.LoginView.as_view(template_name="accounts/login.html")

urlpatterns = [
    path("login/", public(login), name="login"),
    path("logout/", public(auth_views.LogoutView.as_view()), name="logout"),
]
