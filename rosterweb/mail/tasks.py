from rosterweb.celery import DEFAULT_QUEUE, app
from rosterweb.chores import repeat
from rosterweb.mail.outbox import forget_old_mail, send_waiting_mail, wake_sender

repeat(wake_sender, seconds=30, queue=DEFAULT_QUEUE)
repeat(forget_old_mail, seconds=3600, queue=DEFAULT_QUEUE)


@app.task
def send() -> None:
    send_waiting_mail()
