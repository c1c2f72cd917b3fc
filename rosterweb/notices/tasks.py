from rosterweb.celery import DEFAULT_QUEUE
from rosterweb.chores import repeat
from rosterweb.notices.delivery import forget_old_notices
from rosterweb.notices.reminders import remind_of_deadlines

repeat(remind_of_deadlines, seconds=900, queue=DEFAULT_QUEUE)
repeat(forget_old_notices, seconds=6 * 3600, queue=DEFAULT_QUEUE)
