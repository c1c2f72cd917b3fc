from django.contrib.auth.models import AbstractUser


class User(AbstractUser):
    """A superuser may create wards. All other access is granted ward by ward."""

    def __str__(self) -> str:
        return self.get_full_name() or self.username
