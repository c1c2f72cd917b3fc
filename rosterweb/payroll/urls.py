from django.urls import path

from rosterweb.payroll import views

app_name = "payroll"

urlpatterns = [
    path("<period:period>/", views.period_payroll, name="period"),
    path("month/<month:month>/", views.month_payroll, name="month"),
]
