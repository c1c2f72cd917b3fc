import json

import pytest

from rosterweb.planning import drafts
from rosterweb.planning.drafts import CellChange
from rosterweb.planning.models import Draft
from rosterweb.refusal import Refusal
from rosterweb.rosters.models import Version
from tests.web.factories import MARCH, make_nurse, make_user, rotating_rows
from tests.web.planning.helpers import cell_of
from tests.web.rosters.helpers import publish, who_has, with_cell

pytestmark = pytest.mark.usefixtures("in_february")
DRAFT = "/wards/east/planning/2027-03/draft/"


@pytest.fixture
def spare(ward):
    return make_nurse(ward, "Spare Nurse")


@pytest.fixture
def draft(ward, spare):
    return drafts.open_draft(ward, MARCH, rotating_rows(ward), by=None)


@pytest.fixture
def editors(ward):
    return [make_user(ward, "planner", username=name) for name in ("one", "two")]


def change(nurse, day, before, after, by):
    step = CellChange(nurse.key, "general", day - 1, before, after)
    return drafts.change_cells(Draft.objects.get(), [step], by=by)


def saved(nurse, day):
    return cell_of(Draft.objects.get().rows, nurse, day)


def test_an_edit_is_saved_and_its_breach_is_put_in_words_at_the_cell(ward, draft, sign_in):
    nurse = who_has(ward, draft.rows, 9, "N")
    cells = json.dumps([[nurse.key, "general", 9, None, "D"]])
    page = sign_in("planner").post(f"{DRAFT}edit/", {"action": "change", "cells": cells}).text
    assert saved(nurse, 10) == "D"
    assert f'broken colour-amber" title="{nurse.name}' in page


@pytest.mark.parametrize(
    "cells", ["[[1]]", '[["n1", "general", 31, null, "D"]]', '{"a": 1}', "nonsense", "7"]
)
def test_a_malformed_edit_is_refused(draft, sign_in, cells):
    reply = sign_in("planner").post(f"{DRAFT}edit/", {"action": "change", "cells": cells})
    assert reply.status_code == 400


def test_an_unknown_shift_is_not_saved(draft, spare, editors):
    with pytest.raises(Refusal, match="no longer part"):
        change(spare, 1, None, "X", editors[0])
    assert Draft.objects.get().rows == draft.rows


def test_two_editors_merge_but_never_overwrite(draft, spare, editors):
    change(spare, 1, None, "D", editors[0])
    change(spare, 5, None, "N", editors[1])
    with pytest.raises(Refusal, match="Someone else"):
        change(spare, 1, None, "N", editors[1])
    assert (saved(spare, 1), saved(spare, 5)) == ("D", "N")


def test_undo_takes_back_ones_own_steps_and_never_anothers(draft, spare, editors):
    one, two = editors
    drafts.set_pins(draft, [(spare.key, "general", 0)], True, by=one)
    change(spare, 1, None, "D", one)
    change(spare, 5, None, "D", one)
    change(spare, 5, "D", "N", two)
    with pytest.raises(Refusal, match="cannot be undone"):
        drafts.undo(draft, by=one)
    drafts.undo(draft, by=one)
    assert (saved(spare, 1), saved(spare, 5), len(draft.pins)) == (None, "N", 1)
    drafts.undo(draft, by=one)
    assert Draft.objects.get().pins == []
    with pytest.raises(Refusal, match="nothing to undo"):
        drafts.undo(draft, by=one)


def test_replacing_a_draft_can_be_undone(ward, draft, spare, editors):
    change(spare, 1, None, "D", editors[0])
    drafts.open_draft(ward, MARCH, rotating_rows(ward), by=editors[1])
    assert saved(spare, 1) is None
    drafts.undo(draft, by=editors[1])
    assert saved(spare, 1) == "D"


def test_only_the_draft_that_was_seen_is_published_or_discarded(draft, spare, editors, sign_in):
    drafts.set_pins(Draft.objects.get(), [(spare.key, "general", 0)], True, by=editors[0])
    planner, answers = sign_in("planner"), {"replaces": 0, "open_shifts": 0}
    planner.post(f"{DRAFT}discard/", {"revision": 0})
    assert "has changed since" in planner.post(f"{DRAFT}publish/", answers | {"revision": 0}).text
    planner.post(f"{DRAFT}publish/", answers | {"revision": 1})
    assert Version.objects.get().rows == draft.rows
    assert not Draft.objects.exists()


def test_a_correction_that_was_overtaken_is_carried_over(ward, spare, editors):
    first = publish(ward)
    draft = drafts.open_draft(ward, MARCH, first.rows, by=None, corrects=first)
    change(who_has(ward, first.rows, 20, "D"), 20, "D", None, editors[0])
    change(spare, 20, None, "D", editors[0])
    swapped = with_cell(
        with_cell(first.rows, who_has(ward, first.rows, 3, "D"), 3, None), spare, 3, "D"
    )
    publish(ward, rows=swapped, replaces=1, reason="Swap")
    options = {"by": editors[0], "replaces": 2, "reason": "Training", "open_shifts": 0}
    with pytest.raises(Refusal, match="in the meantime"):
        drafts.publish_draft(draft, revision=2, **options)
    drafts.bring_up_to_date(draft)
    third = drafts.publish_draft(draft, revision=3, **options)
    assert (cell_of(third.rows, spare, 3), cell_of(third.rows, spare, 20)) == ("D", "D")


def test_stand_ins_are_ranked_and_the_rest_have_a_reason(ward, draft, spare, sign_in):
    holder, tired = who_has(ward, draft.rows, 10, "D"), who_has(ward, draft.rows, 9, "N")
    query = {"nurse": holder.key, "role": "general", "day": 9, "shift": "D"}
    found = sign_in("head_nurse").get(f"{DRAFT}stand-ins/", query).context["stand_ins"]
    assert found.able[0].name == spare.name
    assert "rest" in next(p.obstacles[0] for p in found.ruled_out if p.name == tired.name)


def test_what_giving_a_shift_up_breaks_is_said_once(ward, draft, spare, sign_in):
    holder = who_has(ward, draft.rows, 10, "D")
    on_the_day = {"dates": {"list": ["2027-03-10"]}}
    holder.rules = {"list": [{"form": "count", "min": 1, "name": "Works the 10th", **on_the_day}]}
    holder.save()
    spare.skills.add(ward.skills.create(name="New"))
    ward.rules = {"list": [{"form": "cover", "who": {"skills": ["New"]}, "max": 0}]}
    ward.save()
    query = {"nurse": holder.key, "role": "general", "day": 9, "shift": "D"}
    reply = sign_in("head_nurse").get(f"{DRAFT}stand-ins/", query)
    assert reply.text.count("Works the 10th") == 1
    assert reply.context["stand_ins"].able
    assert "<li>Spare Nurse: " in reply.text
