from typing import Any, TypeAlias

from django import forms
from django.core.exceptions import ValidationError
from django.db.models import Manager, Model, QuerySet
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _

from rosterweb.wards.models import Ward

Rows: TypeAlias = "Manager[Any] | QuerySet[Any]"


def find_or_start(rows: Rows, pk: int | None, **defaults: object) -> Any:
    """The row with this key, or with no key an unsaved one."""
    return rows.model(**defaults) if pk is None else get_object_or_404(rows, pk=pk)


class WardPartForm(forms.ModelForm):
    """A form for something that belongs to a ward, with every choice limited to that ward."""

    def __init__(self, data: Any, ward: Ward, instance: Model) -> None:
        super().__init__(data, instance=instance)
        self.ward = ward
        for field in self.fields.values():
            if isinstance(field, forms.ModelChoiceField) and field.queryset is not None:
                field.queryset = field.queryset.filter(ward=ward)

    @property
    def is_new(self) -> bool:
        return self.instance.pk is None

    def offer(self, name: str, rows: "QuerySet[Any]", **settings: object) -> None:
        """Narrow a field's choices further."""
        for key, value in (settings | {"queryset": rows}).items():
            setattr(self.fields[name], key, value)

    def others(self, rows: Rows) -> Any:
        return rows.exclude(pk=self.instance.pk)

    def unique_text(self, name: str, rows: Rows) -> str:
        """The field's text, unless another row has it in any mix of capitals."""
        text: str = self.cleaned_data[name]
        # SQLite ignores the case of English letters only, so the comparison is made here.
        taken = {other.casefold() for other in self.others(rows).values_list(name, flat=True)}
        if text.casefold() in taken:
            raise ValidationError(
                _("“%(text)s” is already in use on this ward. Choose another.") % {"text": text}
            )
        return text

    def refuse_past(self, most: int, rows: Rows) -> None:
        if self.is_new and rows.count() >= most:
            raise ValidationError(
                _("A ward can have at most %(most)s of these. Delete one first.") % {"most": most}
            )
