from django.urls import path

from rosterweb.notices import views

app_name = "notices"

urlpatterns = [path("", views.notice_list, name="list")]
