"""Annealing on the energy, with every roster on the way offered to the archive."""

from solver.search.kernels.archive import offer
from solver.search.kernels.chance import below, tolerance
from solver.search.kernels.compiled import entry
from solver.search.kernels.edits import find_trouble
from solver.search.kernels.layout import Archive, State
from solver.search.kernels.neighbours import in_trouble, keep_pressing, try_neighbour
from solver.search.kernels.pieces import exchange_pieces
from solver.search.kernels.swaps import random_peer
from solver.search.kernels.trial import reprice

_BURST = 16


@entry
def anneal(
    state: State, archive: Archive, moves: int, temperature: float, piece_share: float
) -> int:
    """Try about so many moves. `piece_share` of the bursts are exchanges within one pair."""
    core = state.core
    reprice(state)
    offer(state, archive)
    done = 0
    while done < moves:
        burst = min(_BURST, moves - done)
        if below(core, 1024) < 1024 * piece_share:
            one = below(core, len(state.posts))
            other = random_peer(core, state.posts[one])
            burst = exchange_pieces(state, archive, one, other, temperature)
        else:
            focused = in_trouble(core) and below(core, 3) == 0
            if focused:
                find_trouble(state)
            for _ in range(burst):
                post = core.troubled_post if focused else below(core, len(state.posts))
                if try_neighbour(state, post, temperature * tolerance(core)):
                    offer(state, archive)
        keep_pressing(state, burst)
        done += burst
    return done
