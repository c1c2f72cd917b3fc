"""One rule that is being stated or changed."""

from dataclasses import dataclass
from functools import partial
from typing import Any

from django.http import QueryDict
from django.utils.translation import gettext as _

from rosterweb.administration.rule_editor.conflicts import Conflict, save_unless_in_conflict
from rosterweb.administration.rule_editor.fields import FORMS
from rosterweb.administration.rule_editor.form import RuleForm, SwitchForm
from rosterweb.administration.rule_editor.layout import ready_made_like
from rosterweb.administration.rule_editor.listing import pair_entries
from rosterweb.administration.soundness import checked_change
from rosterweb.rules import shorthand
from rosterweb.rules.changing import add_rule, change_rule
from rosterweb.rules.language import Holder, Rule
from rosterweb.rules.levels import Entry, keys_in_force, levels_above, own_entries
from rosterweb.rules.names import Names
from rosterweb.rules.ready_made import READY_MADE, ReadyMade, scaled_to
from rosterweb.wards.models import Nurse, Ward


def find_entry(holder: Holder, rule_id: str, names: Names, with_pairs: bool = True) -> Entry | None:
    pairs = pair_entries(holder) if with_pairs and isinstance(holder, Ward) else []
    return next((one for one in own_entries(holder, names) + pairs if one.id == rule_id), None)


def _to_change(holder: Holder, rule_id: str, names: Names) -> Entry | None:
    """A level can also change a setting that it so far takes from above."""
    if rule_id not in shorthand.all_ids(names.shifts):
        return find_entry(holder, rule_id, names, with_pairs=False)
    rule = shorthand.read(rule_id, keys_in_force(*levels_above(holder), holder))
    return Entry(rule_id, holder, rule, is_listed=False) if rule else None


@dataclass(frozen=True)
class Editor:
    names: Names
    holder: Holder
    form: RuleForm | SwitchForm
    # What is being changed, or None for a new rule.
    entry: Entry | None
    ready: ReadyMade | None
    # Somebody else changed or deleted the rule while this form was open.
    is_stale: bool = False

    @classmethod
    def open(
        cls, names: Names, holder: Holder, rule_id: str | None, query: QueryDict, data: Any
    ) -> "Editor | None":
        """`query` names a ready-made rule or a form. None if there is no such thing to open."""
        entry = _to_change(holder, rule_id, names) if rule_id else None
        ready, start = READY_MADE.get(query.get("ready", "")), None
        if entry:
            ready, start = ready_made_like(entry.rule, names), entry.rule
        elif rule_id and data:
            ready = READY_MADE.get(data.get("opened_as", ""))
            start = _blank(ready, data.get("opened_as", ""), names)
        elif not rule_id:
            start = _blank(ready, query.get("form", ""), names)
        if start is None:
            return None
        # Those whom a replacement left out would lose the rule that it replaces.
        replaces = entry is not None and not entry.is_listed
        can_narrow = isinstance(holder, Ward) or not (replaces or isinstance(holder, Nurse))
        form: RuleForm | SwitchForm = (
            SwitchForm(data, start)
            if start["form"] == "switch"
            else RuleForm(data, names, holder, start, ready, can_narrow=can_narrow)
        )
        return cls(names, holder, form, entry, ready, is_stale=bool(rule_id and not entry))

    @property
    def title(self) -> Any:
        if self.entry or self.is_stale:
            return _("Change a rule")
        if self.ready:
            return self.ready.title
        return _("Build a rule: %(kind)s") % {"kind": FORMS[self.form.start["form"]][0]}

    @property
    def opened_as(self) -> str:
        return self.ready.key if self.ready else str(self.form.start["form"])

    @property
    def is_for_ward(self) -> bool:
        return isinstance(self.holder, Ward)

    def save(self, *, despite_conflicts: bool) -> None:
        """Raises Refusal, and changes nothing."""
        if self.is_stale and not despite_conflicts:
            raise Conflict(
                _("Somebody has changed or deleted this rule since you opened it."),
                [_("If you save yours anyway, it is added as a new rule.")],
            )
        rule = self.form.rule
        with checked_change(self.names.ward):
            if despite_conflicts:
                self._store(rule)
            else:
                store = partial(self._store, rule)
                save_unless_in_conflict(store, self.holder, rule, self.entry, self.names)

    def _store(self, rule: Rule) -> None:
        if self.form.new_shift:
            self.form.new_shift.save()
        if self.entry:
            change_rule(self.entry, rule)
        else:
            add_rule(self.holder, rule)


def _blank(ready: ReadyMade | None, form: str, names: Names) -> Rule | None:
    if ready:
        first_day = names.ward.this_period().day_after
        rule, cycle = ready.starting(first_day, names.week), names.ward.periods.cycles[-1]
        return scaled_to(cycle.weeks, rule) if cycle.weeks else rule
    return {"form": form} if form in FORMS else None
