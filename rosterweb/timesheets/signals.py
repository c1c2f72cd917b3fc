"""All are sent inside the transaction."""

from django.dispatch import Signal

# With `nurse`, `day` and `by`.
record_changed = Signal()
# With `nurse`, `period` and `by`.
balance_adjusted = Signal()
# With `asked` and `by`, when a correction is asked for, recorded or declined.
request_moved = Signal()
