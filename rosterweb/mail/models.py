from django.db import models
from django.utils import timezone


class Mail(models.Model):
    to = models.EmailField()
    subject = models.CharField(max_length=300)
    # Emptied once it is sent or given up, as it may hold a link that sets a password.
    body = models.TextField()
    queued_at = models.DateTimeField(auto_now_add=True)
    # Empty once nothing more will be tried.
    next_try_at = models.DateTimeField(null=True, default=timezone.now, db_index=True)
    tries = models.PositiveSmallIntegerField(default=0)

    def __str__(self) -> str:
        return self.subject
