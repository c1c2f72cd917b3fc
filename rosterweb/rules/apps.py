from typing import Any

from django.apps import AppConfig
from django.db.models import Model
from django.db.models.signals import post_save, pre_delete, pre_save


class RulesConfig(AppConfig):
    """Rules follow what they mention, by whichever page or import it is renamed or deleted."""

    name = "rosterweb.rules"

    def ready(self) -> None:
        from rosterweb.rules.mentions import MEMBERS
        from rosterweb.wards.models import ContractType, Shift, Skill

        pre_delete.connect(_on_delete, Shift)
        for model in MEMBERS:
            pre_delete.connect(_on_delete, model)
        for model in (Skill, ContractType):
            pre_save.connect(_remember_name, model)
            post_save.connect(_on_save, model)


def _on_delete(sender: type[Model], instance: Model, origin: object, **_: Any) -> None:
    from rosterweb.rules.mentions import remove_mentions

    # What goes with its whole ward leaves no rules to mend. The origin is a row or a query.
    if getattr(origin, "model", type(origin)) is sender:
        remove_mentions(instance)


def _remember_name(sender: type[Model], instance: Any, raw: bool, **_: Any) -> None:
    if instance.pk and not raw:
        stored = sender._base_manager.filter(pk=instance.pk)
        instance._former_name = stored.values_list("name", flat=True).first()


def _on_save(instance: Any, **_: Any) -> None:
    from rosterweb.rules.mentions import rename_mentions

    if (former := instance.__dict__.pop("_former_name", None)) and former != instance.name:
        rename_mentions(instance, former)
