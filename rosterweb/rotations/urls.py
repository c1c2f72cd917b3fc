from django.urls import path

from rosterweb.rotations import views

app_name = "rotations"
urlpatterns = [
    path("", views.overview, name="list"),
    path("new/", views.edit, name="edit"),
    path("new/preview/", views.preview, name="preview"),
    path("<int:pk>/", views.edit, name="edit"),
    path("<int:pk>/preview/", views.preview, name="preview"),
    path("<int:pk>/delete/", views.delete, name="delete"),
]
