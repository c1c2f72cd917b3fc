"""The greedy local search that mends broken rules in SSA and SSSA, and a journal to undo it."""

from solver.search.kernels.compiled import entry, helper, inlined
from solver.search.kernels.edits import find_trouble
from solver.search.kernels.energy import all_breaches
from solver.search.kernels.layout import JOURNAL_SIZE, MAX_CHANGES, Record, State
from solver.search.kernels.neighbours import in_trouble, keep_pressing, try_neighbour
from solver.search.kernels.trial import add_change, begin_move, force_move, reprice

_MOVES_PER_LOOK = 8


@inlined
def open_journal(core: Record) -> None:
    core.journal.size = 0
    core.journal.rise = 0.0


@helper
def note_move(core: Record) -> None:
    """Enter the move that was just made."""
    journal, move = core.journal, core.move
    journal.rise += move.rise
    for change in range(move.size):
        journal.post[journal.size] = move.post[change]
        journal.day[journal.size] = move.day[change]
        journal.choice[journal.size] = move.choice[change]
        journal.size += 1


@helper
def roll_back(state: State) -> None:
    journal, move = state.core.journal, state.core.move
    for change in range(journal.size - 1, -1, -1):
        begin_move(move, False)
        add_change(move, journal.post[change], journal.day[change], journal.choice[change])
        force_move(state)


@inlined
def is_within(core: Record, breach: int, unfilled: int) -> bool:
    return all_breaches(core.totals) <= breach and core.totals.unfilled <= unfilled


@helper
def repair(state: State, moves: int, slack: float, breach: int, unfilled: int) -> int:
    """Make each move at the trouble that costs no more than `slack`, until the roster is back
    within that breach and those unfilled shifts. Returns the moves tried."""
    core = state.core
    for move in range(moves):
        if is_within(core, breach, unfilled) or core.journal.size > JOURNAL_SIZE - MAX_CHANGES:
            return move
        if move % _MOVES_PER_LOOK == 0:
            find_trouble(state)
        if try_neighbour(state, core.troubled_post, slack):
            note_move(core)
    return moves


@entry
def repair_roster(state: State, moves: int, slack: float) -> int:
    reprice(state)
    done = 0
    while done < moves and in_trouble(state.core):
        open_journal(state.core)
        tried = repair(state, min(moves - done, 256), slack, state.core.totals.fixed_breach, 0)
        keep_pressing(state, tried)
        done += tried
    return done
