from rosterweb.celery import app
from rosterweb.chores import repeat
from rosterweb.planning.search.dispatch import revive_runs
from rosterweb.planning.search.execution import execute_run

repeat(revive_runs, seconds=5)


@app.task
def search(run_id: int) -> None:
    execute_run(run_id)
