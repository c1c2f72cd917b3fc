from rosterweb.celery import DEFAULT_QUEUE, SOLVE_QUEUE, app
from rosterweb.chores import repeat
from rosterweb.planning.pruning import prune_fronts
from rosterweb.planning.search.execution import search_next
from rosterweb.planning.search.scheduling import recover_runs
from rosterweb.planning.search.workers import report_present

repeat(report_present, seconds=5, queue=SOLVE_QUEUE)
repeat(recover_runs, seconds=2)
repeat(prune_fronts, seconds=6 * 3600, queue=DEFAULT_QUEUE)


@app.task
def search() -> None:
    search_next()
