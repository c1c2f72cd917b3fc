from django.urls import path

from rosterweb.swaps import views

app_name = "swaps"

urlpatterns = [
    path("", views.overview, name="list"),
    path("offer/<month:month>/<int:day>/<str:role>/", views.offer, name="offer"),
    path("claim/", views.claim, name="claim"),
    path("<int:pk>/", views.decide, name="decide"),
    path("<int:pk>/accept/", views.accept, name="accept"),
    path("<int:pk>/withdraw/", views.withdraw, name="withdraw"),
]
