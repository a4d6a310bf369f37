"""Load or compile every kernel before a class is waiting for it.

Compiling holds the interpreter lock, and would slow any page that runs beside it. So it goes in
small steps, which wait for the first page to be drawn, and then for gaps between runs.
"""

import gc
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial

import qmc
from qmc.ui import catalog

READY = "All kernels are ready."
_FIRST_PAGE_SECONDS, _DRAWING_SECONDS, _MOST_SECONDS_BETWEEN_STEPS = 8, 1.5, 2

_changed = threading.Condition()
_running = _finished = 0
_is_pending = False


def is_done() -> bool:
    return not _is_pending


@contextmanager
def giving_way() -> Iterator[None]:
    """Hold back the next step while a page runs."""
    global _running, _finished
    with _changed:
        _running += 1
    try:
        yield
    finally:
        with _changed:
            _running, _finished = _running - 1, _finished + 1
            _changed.notify_all()


def warm_up() -> None:
    global _is_pending
    _is_pending = True
    try:
        with _changed:
            if _changed.wait_for(lambda: _finished, _FIRST_PAGE_SECONDS):
                _changed.wait_for(lambda: False, _DRAWING_SECONDS)
        for step in _steps():
            with _changed:
                _changed.wait_for(lambda: not _running, _MOST_SECONDS_BETWEEN_STEPS)
            step()
        gc.freeze()  # Or each full collection walks the compiler's objects, with all pages waiting.
        print(f"  {READY}", flush=True)  # Under the address that Streamlit prints.
    finally:
        _is_pending = False


def _steps() -> Iterator[Callable[[], object]]:
    """What the first pages need comes first."""
    net = qmc.NestedScramble(qmc.Sobol(2))
    for s in qmc.IID(2), qmc.Shift(qmc.LatticeSequence(2)), net.sampler, net, qmc.Halton(2):
        yield partial(s.points, 4, rng=0)
    x = net.points(4, rng=0)
    yield from (
        partial(qmc.pair_scores, x),
        partial(qmc.count_in_box, x, [0.5, 0.5]),
        partial(qmc.star_discrepancy, x),
        partial(qmc.t_value, qmc.Sobol(2), 2),
        partial(qmc.plane_lattices, 4),
    )
    for entry in catalog.SAMPLERS.values():
        plain = entry.make(entry.only_d or 2)
        for randomization in catalog.randomizations_for(plain):
            folded = qmc.Baker(randomization.wrap(plain))
            yield partial(folded.points, qmc.size_ladder(folded, 2, 64)[0], rng=0)
    for f in qmc.ProductFunction.f1(2), qmc.Mortgage(2):
        yield partial(f, x)
    yield from (
        partial(qmc.array_rqmc, qmc.Queue(2), qmc.IID(3), 2),
        partial(qmc.discrepancy, x),
        partial(qmc.discrepancy, x, "korobov-4"),
        partial(qmc.extreme_discrepancy, x),
        partial(qmc.stein_discrepancy, x),
        partial(qmc.star_discrepancy, qmc.Sobol(3).points(2), budget=0),
        partial(qmc.star_discrepancy, qmc.Sobol(3).points(2), budget=100),
        partial(qmc.scan_triples, qmc.Sobol(3), 4),
        partial(qmc.exact_variance, qmc.ProductFunction.f1(2), net, 4),
        partial(qmc.LatinSupercube(qmc.Interlaced(qmc.Sobol(2), 2), 2).points, 4, rng=0),
        partial(qmc.hilbert_order, x),
        partial(qmc.importance_shift, qmc.AsianOption(2)),
    )
    for walk in qmc.Gibbs(), qmc.Metropolis():
        yield partial(qmc.mcmc, walk, qmc.IID(walk.d), 2)
