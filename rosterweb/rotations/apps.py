from typing import Any

from django.apps import AppConfig
from django.db.models.signals import pre_delete


class RotationsConfig(AppConfig):
    name = "rosterweb.rotations"

    def ready(self) -> None:
        from rosterweb.wards.models import Shift

        pre_delete.connect(_open_days_of, Shift)


def _open_days_of(sender: type, instance: Any, origin: object, **_: Any) -> None:
    from rosterweb.rotations.models import OPEN, rotations_with

    # What goes with its whole ward leaves no rotation to mend. The origin is a row or a query.
    if getattr(origin, "model", type(origin)) is sender:
        for rotation in rotations_with(instance):
            rotation.days = [OPEN if one == instance.code else one for one in rotation.days]
            rotation.save()
