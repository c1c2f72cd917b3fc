from django.apps import AppConfig


class AuditConfig(AppConfig):
    name = "rosterweb.audit"

    def ready(self) -> None:
        from rosterweb.audit.recording import start_recording

        start_recording()
