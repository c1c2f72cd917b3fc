from django.urls import include, path

from rosterweb.planning.views import (
    candidate,
    draft,
    editor,
    front,
    period,
    publish,
    repair,
    what_if,
)

app_name = "planning"

period_routes = [
    path("", period.overview, name="period"),
    path("generate/", period.generate, name="generate"),
    path("absence/", repair.absence, name="absence"),
    path("repair/", repair.repair, name="repair"),
    path("correct/", draft.correct, name="correct"),
    path("draft/", editor.page, name="draft"),
    path("draft/body/", editor.body, name="draft_body"),
    path("draft/edit/", editor.edit, name="draft_edit"),
    path("draft/stand-ins/", editor.stand_ins, name="draft_stand_ins"),
    path("draft/solve/", draft.solve_rest, name="draft_solve"),
    path("draft/update/", draft.update, name="draft_update"),
    path("draft/discard/", draft.discard, name="draft_discard"),
    path("draft/publish/", publish.publish_the_draft, name="draft_publish"),
]

candidate_routes = [
    path("", candidate.detail, name="candidate"),
    path("shortlist/", candidate.shortlist, name="shortlist"),
    path("recommend/", candidate.recommend_to_planner, name="recommend"),
    path("more/", candidate.more_like_this, name="more"),
    path("adjust/", draft.adjust, name="adjust"),
    path("publish/", publish.publish_candidate, name="publish"),
]

urlpatterns = [
    path("", period.start, name="start"),
    path("<period:period>/", include(period_routes)),
    path("choices/<int:front>/", front.page, name="front"),
    path("choices/<int:front>/data/", front.data, name="front_data"),
    path("choices/<int:front>/what-if/", what_if.ask, name="what_if"),
    path("runs/<int:run>/", front.progress, name="progress"),
    path("runs/<int:run>/cancel/", front.cancel, name="cancel"),
    path("rosters/<int:candidate>/", include(candidate_routes)),
]
