"""Asking for a swap, and each step up to its publication. Every step holds the ward's lock."""

from typing import Any

from django.db import transaction
from django.dispatch import Signal, receiver
from django.utils.translation import gettext as _

from rosterweb.accounts.models import User
from rosterweb.refusal import Refusal
from rosterweb.rosters.legend import make_legend
from rosterweb.rosters.models import Version
from rosterweb.rosters.publishing import publish_roster, version_published
from rosterweb.rosters.review import Review, misfits, review_period, roles_lost
from rosterweb.swaps.models import OPEN, REPLY_LENGTH, Swap
from rosterweb.swaps.options import terms_of
from rosterweb.swaps.outcome import roster_after

MOST_OPEN_REQUESTS = 20

# Sent inside the transaction, with `swap` and `by`, whenever a request gets a new status.
swap_moved = Signal()


@transaction.atomic
def ask(option: Swap, *, by: User) -> Swap:
    """Save one of a `Market`'s options. Asking twice gives the same request."""
    option.ward.lock()
    waiting = Swap.objects.open().filter(giver=option.giver)
    own = waiting if option.giver else waiting.filter(taker=option.taker)
    if same := [swap for swap in own if terms_of(swap) == terms_of(option)]:
        return same[0]
    if len(own) >= MOST_OPEN_REQUESTS:
        raise Refusal(_("You have too many requests waiting. Withdraw one first."))
    _move(option, Swap.Status.OFFERED if option.giver else Swap.Status.AGREED, by)
    return option


@transaction.atomic
def accept(swap: Swap, *, by: User) -> None:
    _claim(swap, Swap.Status.OFFERED)
    _move(swap, Swap.Status.AGREED, by)


@transaction.atomic
def withdraw(swap: Swap, *, by: User) -> None:
    """By either nurse. A colleague who withdraws before accepting has declined."""
    _claim(swap, *OPEN)
    declines = swap.status == Swap.Status.OFFERED and swap.taker.user == by
    _move(swap, Swap.Status.DECLINED if declines else Swap.Status.WITHDRAWN, by)


@transaction.atomic
def decline(swap: Swap, *, by: User, reply: str = "") -> None:
    _claim(swap, Swap.Status.AGREED)
    swap.reply, swap.decided_by = reply.strip()[:REPLY_LENGTH], by
    _move(swap, Swap.Status.DECLINED, by)


@transaction.atomic
def approve(swap: Swap, *, by: User, reply: str = "") -> Version:
    """Publish the swap as a correction, if the roster with it keeps every rule today."""
    _claim(swap, Swap.Status.AGREED)
    version, review = review_swap(swap)
    swap.reply, swap.decided_by = reply.strip()[:REPLY_LENGTH], by
    _move(swap, Swap.Status.APPROVED, by)
    return publish_roster(
        swap.ward,
        swap.period,
        review.roster.to_json(),
        by=by,
        replaces=version.number,
        as_correction=True,
        reason=str(swap)[:300],
        open_shifts=review.unfilled,
        by_swap=True,
    )


def review_swap(swap: Swap) -> tuple[Version, Review]:
    """The version in force, and that roster with the swap as judged today."""
    version = Version.objects.in_force(swap.ward, swap.period)
    assert version
    after = roster_after(swap, version, make_legend(swap.ward, version.problem))
    if after is None:
        raise Refusal(
            _("The roster has changed since this was asked, so it is no longer possible.")
        )
    review = review_period(swap.ward, swap.period, after.to_json(), version)
    # Today's ward drops the row of someone whose contract has gone, which would lose the shift.
    for nurse in filter(None, (swap.taker, swap.giver)):
        if (nurse.key, swap.role) not in review.roster.rows:
            raise Refusal(_("%(nurse)s no longer has a contract for this role.") % {"nurse": nurse})
    leaves_more_open = swap.giver and review.unfilled > version.open_shifts
    if leaves_more_open or roles_lost(version, review):
        raise Refusal(
            _("The roster needs a repair first, as other shifts in it would move or stay open."),
            misfits(version, review),
        )
    return version, review


@receiver(version_published)
def lapse_overtaken_requests(version: Version, **_details: Any) -> None:
    period = version.period
    waiting = version.ward.swaps.open().filter(date__range=(period.first_day, period.last_day))
    for swap in waiting:
        if roster_after(swap, version, make_legend(version.ward, version.problem)) is None:
            _move(swap, Swap.Status.LAPSED, by=None)


def _claim(swap: Swap, *expected: str) -> None:
    swap.ward.lock()
    swap.refresh_from_db()
    if swap.status not in expected:
        raise Refusal(
            _("Nothing was changed, because this request is now marked “%(status)s”.")
            % {"status": swap.get_status_display()}
        )
    if not swap.is_open:
        raise Refusal(_("A shift in this request has begun, so it is too late."))


def _move(swap: Swap, status: Swap.Status, by: User | None) -> None:
    swap.status = status
    swap.save()
    swap_moved.send(Swap, swap=swap, by=by)
