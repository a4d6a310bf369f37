"""Computing every state of some lessons' steps, on all cores if that is worth while."""

import math
import multiprocessing
import os
import signal
import threading
import time
from collections.abc import Callable, Generator, Sequence
from concurrent.futures import ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from contextlib import closing
from dataclasses import dataclass, field
from functools import partial
from typing import NamedTuple, TypeVar

from qmc.core.cache import Cache
from qmc.core.errors import QMCError
from qmc.core.progress import on_progress, report
from qmc.core.threads import WORKERS, serial_blas
from qmc.export import checks
from qmc.export.moves import Visit, arrive
from qmc.export.offers import Option, combined, control_keys, offered, option
from qmc.export.states import State, state_of
from qmc.export.stored import Pieces, Store
from qmc.export.task_controls import with_controls
from qmc.views.course.lessons.format import ALL, Task
from qmc.views.course.lessons.places import Place
from qmc.views.kit.settings import Memory
from qmc.views.kit.worksheet import Worksheet

T = TypeVar("T")
Values = tuple[Option | None, ...]

_FEWEST_FOR_PROCESSES = 150
"""Below this many states, starting processes takes longer than it saves."""
_PLANNING_SHARE = 0.05
_LONG_WAIT = 300
"""A step that would take more seconds than this draws a warning."""


@dataclass
class Step:
    place: Place
    keys: Sequence[str] = ()
    """Those of its controls, each of which depends only on earlier ones."""
    states: dict[Values, State] = field(default_factory=dict)
    """The first is the step's own. One with no figure has none."""
    notice: str = ""
    strays: Sequence[tuple[str, str]] = ()


class _Job(NamedTuple):
    """The states of a step in which its first control has one value."""

    place: Place
    keys: Sequence[str]
    value: str | None
    size: int
    """About how many states it has."""


class _CachedSheet(Worksheet):
    def __init__(self, cache: Cache) -> None:
        super().__init__()
        self._cache = cache

    def fetch(self, key: str, compute: Callable[[], T]) -> T:
        return self._cache.get(key, compute, lambda: None)


class _Worker:
    def __init__(self, files: Memory, new_sheet: Callable[[], Worksheet] | None = None) -> None:
        self._files, self._store = files, Store()
        self._new_sheet = new_sheet or partial(_CachedSheet, Cache(most_bytes=2**28))

    def arrive(self, place: Place) -> Visit:
        with on_progress(None):
            return arrive(place, self._files, self._new_sheet)

    def seconds_for(self, place: Place) -> float:
        """With nothing from a cache."""
        started = time.perf_counter()
        arrive(place, self._files, Worksheet)
        return time.perf_counter() - started

    def run(self, job: _Job) -> tuple[dict[Values, State], Pieces]:
        states = dict[Values, State]()
        with on_progress(None), serial_blas:
            start = self.arrive(job.place)
            start = start if job.value is None else start.moved(job.keys[0], job.value)
            for visit in combined(start, job.keys[1:], len(job.keys)):
                if (values := tuple(option(visit, key) for key in job.keys)) not in states:
                    states[values] = state_of(visit, job.keys, self._store)
        return states, self._store.take_new()


def computed(
    places: Sequence[Place],
    files: Memory,
    *,
    is_strict: bool = False,
    in_processes: bool = False,
    new_sheet: Callable[[], Worksheet] | None = None,
) -> tuple[list[Step], Pieces]:
    """The steps, and the pieces that hold their states.

    A task that cannot be set draws a warning, or an error if `is_strict`. Processes import the
    main module again, so only a command may ask for them.
    """
    for place in places:  # Before any work, where the lesson itself gives the count.
        lists = [each for each in place.scene.values.values() if each != ALL]
        checks.check_count(place, math.prod(max(1, len(set(each))) for each in lists))
    worker, steps = _Worker(files, new_sheet), list(map(Step, places))
    jobs = list[tuple[Step, _Job]]()
    # Only a step that lists values can have too many, so those come first.
    for k, step in enumerate(sorted(steps, key=lambda step: not step.place.scene.values)):
        report(_PLANNING_SHARE * k / len(steps))
        if step.place.scene.has_figure:
            with on_progress(None):
                jobs += [(step, job) for job in _planned(step, worker, is_strict=is_strict)]
    total = checks.checked_total((job.place, job.size) for _, job in jobs)
    jobs.sort(key=lambda each: not isinstance(each[1].place.scene, Task))  # They may fail.
    plain, pieces, done = [job for _, job in jobs], dict[str, str](), 0
    if in_processes and WORKERS > 1 and total >= _FEWEST_FOR_PROCESSES:
        results = _in_processes(plain, files)
    else:
        results = (worker.run(job) for job in plain)
    with closing(results):
        for k, (states, new) in enumerate(results):
            step, job = jobs[k]
            step.states |= {at: state for at, state in states.items() if at not in step.states}
            pieces |= new
            if k + 1 == len(jobs) or jobs[k + 1][0] is not step:
                _check_states(step, worker, is_strict=is_strict)
            done += job.size
            report(_PLANNING_SHARE + (1 - _PLANNING_SHARE) * done / total)
    return steps, pieces


def _planned(step: Step, worker: _Worker, *, is_strict: bool) -> list[_Job]:
    started, scene = time.perf_counter(), step.place.scene
    first = worker.arrive(step.place)
    seconds = time.perf_counter() - started
    is_sound = checks.check_opening(first, is_strict=is_strict)
    if isinstance(scene, Task) and not scene.controls and is_sound:
        first = with_controls(first, scene)
    step.place, step.keys = first.place, control_keys(first)
    step.strays = checks.stray_values(first)
    jobs = _jobs(first, step.keys)
    count = sum(job.size for job in jobs)
    # It is timed again, since the first time may have gone on compiling.
    is_slow = count > 1 and count * seconds > _LONG_WAIT
    if is_slow and count * (seconds := worker.seconds_for(step.place)) > _LONG_WAIT:
        checks.tell_of_wait(step.place, count, seconds)
    return jobs


def _jobs(first: Visit, keys: Sequence[str]) -> list[_Job]:
    place, listed = first.place, first.place.scene.values
    values = [offered(first, key, len(keys)) for key in keys] or [[None]]
    if not any(key in listed and (listed[key] == ALL or not first.value(key)) for key in keys[1:]):
        checks.check_count(place, math.prod(map(len, values)))
        return [_Job(place, keys, value, math.prod(map(len, values[1:]))) for value in values[0]]
    # What a later control offers is then known only once the earlier ones have moved.
    sizes = dict.fromkeys(values[0], 0)
    for value in sizes:
        start = first if value is None else first.moved(keys[0], value)
        for visit in combined(start, keys[1:-1], len(keys)):
            sizes[value] += len(offered(visit, keys[-1], len(keys)))
            checks.check_count(place, sum(sizes.values()))
    return [_Job(place, keys, value, size) for value, size in sizes.items()]


def _check_states(step: Step, worker: _Worker, *, is_strict: bool) -> None:
    scene = step.place.scene
    for k, key in enumerate(step.keys):
        texts = {each.text for row in step.states if (each := row[k])}
        checks.check_control(step.place, key, texts, step.strays)
    if isinstance(scene, Task) and not any(each.can_be_solved for each in step.states.values()):
        checks.refuse_unsolved(
            worker.arrive(step.place), scene, len(step.states), is_strict=is_strict
        )
        step.notice = "None of the settings here solves this task. Do it in the dashboard."


_worker: _Worker


def _start_process(files: Memory) -> None:
    global _worker
    signal.signal(signal.SIGINT, signal.SIG_DFL)  # Ctrl-C ends it with no traceback.
    threading.Thread(target=_end_with_parent, daemon=True).start()
    _worker = _Worker(files)


def _end_with_parent() -> None:
    """A pool's processes would outlive a parent that is killed, and wait for work for ever."""
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


def _run_in_process(job: _Job) -> tuple[dict[Values, State], Pieces]:
    return _worker.run(job)


def _in_processes(
    jobs: Sequence[_Job], files: Memory
) -> Generator[tuple[dict[Values, State], Pieces]]:
    context = multiprocessing.get_context("spawn")  # A fork would copy the threads' locks.
    pool = ProcessPoolExecutor(min(WORKERS, len(jobs)), context, _start_process, (files,))
    try:
        yield from pool.map(_run_in_process, jobs)
    except BrokenProcessPool:
        raise QMCError(
            "A process that computed states was ended, perhaps for lack of memory.",
            "Use smaller settings, or fewer cores.",
            kind="limit",
        ) from None
    finally:
        pool.shutdown(cancel_futures=True)
