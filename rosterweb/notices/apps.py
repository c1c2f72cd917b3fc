from django.apps import AppConfig


class NoticesConfig(AppConfig):
    name = "rosterweb.notices"

    def ready(self) -> None:
        from rosterweb.notices import events  # noqa: F401
