from django.apps import AppConfig


class SwapsConfig(AppConfig):
    name = "rosterweb.swaps"

    def ready(self) -> None:
        from rosterweb.swaps import requests  # noqa: F401
