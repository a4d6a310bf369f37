"""Computing every state of some lessons' steps, on all cores if that is worth while."""

import math
import multiprocessing
import signal
from collections import Counter
from collections.abc import Callable, Generator, Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from contextlib import closing
from dataclasses import dataclass, field
from functools import partial
from typing import NamedTuple, TypeVar

from qmc.core.cache import Cache
from qmc.core.errors import Message, QMCError, quote, warn
from qmc.core.progress import on_progress, report
from qmc.core.threads import WORKERS, serial_blas
from qmc.export.moves import Visit, arrive
from qmc.export.offers import MOST_STATES, Option, control_keys, offered, option, valid
from qmc.export.states import State, state_of
from qmc.export.stored import Pieces, Store
from qmc.plots.labels import counted
from qmc.views.course.lessons.format import ALL, Task
from qmc.views.course.lessons.places import Place
from qmc.views.kit.settings import Memory
from qmc.views.kit.text import listing
from qmc.views.kit.worksheet import Worksheet
from qmc.views.marking import missing

T = TypeVar("T")
Values = tuple[Option | None, ...]

MOST_STATES_IN_ALL = 20_000
_FEWEST_FOR_PROCESSES = 150
"""Below this many states, starting processes takes longer than it saves."""
_PLANNING_SHARE = 0.05
_FEWER = "Name fewer controls, or list fewer values for them."


@dataclass
class Step:
    place: Place
    keys: Sequence[str] = ()
    """Those of its controls, each of which depends only on earlier ones."""
    states: dict[Values, State] = field(default_factory=dict)
    """The first is the step's own. One with no figure has none."""
    notice: str = ""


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

    def run(self, job: _Job) -> tuple[dict[Values, State], Pieces]:
        states = dict[Values, State]()
        with on_progress(None), serial_blas:
            start = self.arrive(job.place)
            start = start if job.value is None else start.moved(job.keys[0], job.value)
            for visit in _combinations(start, job.keys[1:], len(job.keys)):
                if (values := tuple(option(visit, key) for key in job.keys)) not in states:
                    states[values] = state_of(visit, job.keys, self._store)
        return states, self._store.take_new()


def _combinations(visit: Visit, keys: Sequence[str], control_count: int) -> Iterator[Visit]:
    if not keys:
        yield visit
        return
    for text in offered(visit, keys[0], control_count):
        moved = visit if text is None else visit.moved(keys[0], text)
        yield from _combinations(moved, keys[1:], control_count)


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
        _check_count(place, math.prod(max(1, len(set(each))) for each in lists))
    worker, steps, jobs = (
        _Worker(files, new_sheet),
        list(map(Step, places)),
        list[tuple[Step, _Job]](),
    )
    for k, step in enumerate(steps):
        report(_PLANNING_SHARE * k / len(steps))
        if step.place.scene.has_figure:
            jobs += [(step, job) for job in _planned(step, worker, is_strict=is_strict)]
    total = _total(jobs)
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
                _check_states(step, is_strict=is_strict)
            done += job.size
            report(_PLANNING_SHARE + (1 - _PLANNING_SHARE) * done / total)
    return steps, pieces


def _planned(step: Step, worker: _Worker, *, is_strict: bool) -> list[_Job]:
    place, scene, first = step.place, step.place.scene, worker.arrive(step.place)
    step.keys = keys = control_keys(first)
    values = [offered(first, key, len(keys)) for key in keys] or [[None]]
    _check_count(place, math.prod(map(len, values)))
    if isinstance(first.shown, Message):
        warn(first.shown.prefixed(f"{_named(place)} has no figure."))
    elif isinstance(scene, Task) and not missing(scene, first.shown):
        _fault(step, "is solved as it opens.", "Change its settings or its goals.", is_strict)
    if keys and keys[0] in first.controls:
        _check_values(first, keys[0])
    count = math.prod(map(len, values[1:]))
    return [_Job(place, keys, value, count) for value in values[0]]


def _check_values(first: Visit, key: str) -> None:
    """For the first control. What the others take depends on it, so their lists may be wider."""
    listed, parameter = first.place.scene.values.get(key, ALL), first.controls[key].parameter
    if listed != ALL and (strays := [text for text in listed if not [*valid(parameter, [text])]]):
        cause = (
            f"{_named(first.place)} lists {quote(f'{key} = {strays[0]}')}, which it cannot have."
        )
        warn(
            Message(cause, "It is left out. Use a value from the dashboard's address.", kind="data")
        )


def _check_count(place: Place, count: int) -> None:
    if count > MOST_STATES:
        raise QMCError(
            f"{_named(place)} has at least {count:,} states, and the limit is {MOST_STATES:,}.",
            _FEWER,
            kind="limit",
        )


def _total(jobs: Sequence[tuple[Step, _Job]]) -> int:
    counts = Counter[str]()
    for _, job in jobs:
        counts[_named(job.place)] += job.size
    if (total := counts.total()) > MOST_STATES_IN_ALL:
        name, count = counts.most_common(1)[0]
        raise QMCError(
            f"There are {total:,} states in all, and the limit is {MOST_STATES_IN_ALL:,}. "
            f"{name} has the most, {count:,}.",
            _FEWER,
            kind="limit",
        )
    return total


def _check_states(step: Step, *, is_strict: bool) -> None:
    scene, keys = step.place.scene, step.keys
    for k, key in enumerate(keys):
        if not any(values[k] for values in step.states):
            cause = f"{_named(step.place)} names the control {quote(key)}, which its view lacks."
            warn(Message(cause, "Use a key from the dashboard's address.", kind="data"))
    if isinstance(scene, Task) and not any(each.can_be_solved for each in step.states.values()):
        named = scene.controls or keys
        controls = f"Its controls are {listing(named)}." if named else "It has no controls."
        _fault(
            step,
            f"is solved by none of its {counted(len(step.states), 'state')}. {controls}",
            'Name the controls and values that solve it, as in controls = ["n"] and '
            "values.n = [256, 4096], with format = 3.",
            is_strict,
        )
        step.notice = "None of the settings here solves this task. Do it in the dashboard."


def _fault(step: Step, cause: str, remedy: str, is_strict: bool) -> None:
    if is_strict:
        raise QMCError(f"{_named(step.place)} {cause}", remedy, kind="data")
    warn(Message(f"{_named(step.place)} {cause}", remedy, kind="data"))


def _named(place: Place) -> str:
    noun, number, _ = place.position
    lesson, title = quote(place.lesson.title), quote(place.scene.title)
    return f"{noun.title()} {number} of {lesson}, {title},"


_worker: _Worker


def _start_process(files: Memory) -> None:
    global _worker
    signal.signal(signal.SIGINT, signal.SIG_DFL)  # Ctrl-C ends it with no traceback.
    _worker = _Worker(files)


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
