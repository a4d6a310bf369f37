"""A class of thirty on loopback: response times, memory, shared work, and abandoned work."""

import argparse
import asyncio
import random
import time
from collections.abc import Sequence
from contextlib import AsyncExitStack
from dataclasses import dataclass, field

import numpy as np
import psutil

from benchmarks.servers import Server, warm_dashboard
from benchmarks.timing import heading, noting_steal, row, verdict
from benchmarks.visitor import Answer, visiting
from qmc.views.pages.sitemap import PAGES

VISITORS, PAUSE, MOVES_TO_A_PAGE = 30, (2, 5), 8
MOST_SECONDS, LONGEST_WAIT, MOST_MEGABYTES, MOST_GROWTH = 1, 5, 1500, 1.1
SHARED_LINK = "convergence?n=262144&seed={}"
# Each is at its view's limit.
LARGEST = [
    "convergence?n=262144&replicates=25",
    "projections?d=360&n=16384",
    "projections?tab=triples&n=8192",
    "sensitivity?n=1048576",
    "discrepancy?tab=curves&part=n&n=16384",
    "asian-option?d=512&n=2048",
    "markov-chains?n=16384",
]
_FAULT = "through a fault"


@dataclass
class Record:
    answers: list[Answer] = field(default_factory=list)
    megabytes: list[float] = field(default_factory=list)

    def percentile(self, share: float) -> float:
        return float(np.percentile([answer.seconds for answer in self.answers], share))

    @property
    def faults(self) -> int:
        """A refusal with its reason is an answer. Anything else without a figure is a fault."""
        return sum(
            any(_FAULT in error for error in answer.errors)
            or not (answer.is_drawn or answer.errors)
            for answer in self.answers
        )


async def student(port: int, links: Sequence[str], number: int, until: float, seen: Record) -> None:
    """Go from page to page, with a seed of one's own, moving any control every few seconds."""
    rng = random.Random(number)
    await asyncio.sleep(rng.uniform(0, PAUSE[1]))
    while time.monotonic() < until:
        async with visiting(port) as visitor:
            link = rng.choice(links)
            seen.answers.append(await visitor.open(f"{link}&seed={rng.randrange(10**9)}"))
            for _ in range(MOVES_TO_A_PAGE):
                await asyncio.sleep(rng.uniform(*PAUSE))
                if time.monotonic() < until and visitor.controls:
                    seen.answers.append(await visitor.move_anything(rng))
            await asyncio.sleep(rng.uniform(*PAUSE))


async def hog(port: int) -> None:
    while True:
        for link in LARGEST:
            async with visiting(port) as visitor:
                answer = await visitor.open(f"{link}&seed={random.randrange(10**9)}")
                if not answer.is_drawn:
                    raise RuntimeError(f"{link} was refused: {answer.errors}")


async def lecture(
    server: Server, links: Sequence[str], seconds: float, *, size: int = VISITORS, hogs: int = 0
) -> Record:
    seen, until = Record(), time.monotonic() + seconds
    process = psutil.Process(server.process.pid)
    async with asyncio.timeout(seconds + 120), asyncio.TaskGroup() as tasks:
        first = 1000 * size + 100 * hogs  # Or a later class would find all its work in the cache.
        for number in range(first, first + size - hogs):
            tasks.create_task(student(server.port, links, number, until, seen))
        greedy = [tasks.create_task(hog(server.port)) for _ in range(hogs)]
        while time.monotonic() < until:
            seen.megabytes.append(process.memory_info().rss / 1e6)
            await asyncio.sleep(0.25)
        for task in greedy:
            task.cancel()
    server.check_alive()
    return seen


def processor_seconds(server: Server) -> float:
    return float(sum(psutil.Process(server.process.pid).cpu_times()[:2]))


async def cost_of_opening(server: Server, link: str, visitors: int) -> float:
    """The processor time of a new link, beyond that of drawing it again from the cache."""
    readings = [processor_seconds(server)]
    for _ in range(2):
        async with AsyncExitStack() as tabs:
            crowd = [await tabs.enter_async_context(visiting(server.port)) for _ in range(visitors)]
            await asyncio.gather(*(visitor.open(link) for visitor in crowd))
        readings.append(processor_seconds(server))
    return float(-np.diff(readings, 2)[0])


async def is_busy(server: Server, tick: float = 0.1) -> bool:
    before = processor_seconds(server)
    await asyncio.sleep(tick)
    return processor_seconds(server) - before > tick / 4


async def seconds_to_stop(server: Server, link: str) -> float:
    """How long the server works on after the tab is closed in the middle of a run."""
    async with visiting(server.port) as visitor:
        await visitor.ask_for(f"{link}&seed={random.randrange(10**9)}")
        await asyncio.sleep(0.4)
        closed = idle = time.monotonic()
    while await is_busy(server):
        idle = time.monotonic()
    return idle - closed


def report(name: str, seen: Record) -> None:
    slow, peak = seen.percentile(95), max(seen.megabytes)
    fifths = [float(np.median(part)) for part in np.array_split(seen.megabytes, 5)]
    row(
        name,
        f"{len(seen.answers):,}",
        verdict(f"{seen.faults}", not seen.faults),
        f"{seen.percentile(50):.2f}",
        verdict(f"{slow:.2f}", slow < MOST_SECONDS),
        verdict(f"{seen.percentile(100):.1f}", seen.percentile(100) < LONGEST_WAIT),
        verdict(", ".join(f"{each:.0f}" for each in fifths), fifths[-1] < MOST_GROWTH * fifths[2]),
        verdict(f"{peak:.0f}", peak < MOST_MEGABYTES),
    )


async def measure(
    server: Server, links: Sequence[str], seconds: float, larger: Sequence[int]
) -> None:
    times = "Median (s)", "95% (s)", "Longest (s)"
    heading("Visitors", "Responses", "Faults", *times, "Memory, by fifths (MB)", "Peak (MB)")
    report(f"{VISITORS}", await lecture(server, links, seconds))
    report("One of them at the limits", await lecture(server, links, 0.4 * seconds, hogs=1))
    for size in larger:
        report(f"{size}", await lecture(server, links, 0.4 * seconds, size=size))

    alone = await cost_of_opening(server, SHARED_LINK.format(1), 1)
    together = await cost_of_opening(server, SHARED_LINK.format(2), VISITORS)
    print(f"\n{VISITORS} visitors opening one link cost {together / alone:.1f} computations.")
    longest = max([await seconds_to_stop(server, link) for link in LARGEST])
    print(f"Work at the limits stops within {longest:.1f} s of its tab being closed.")
    if "Traceback" in (log := server.log.read_text(encoding="utf-8")):
        raise SystemExit(log)


@noting_steal()
def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("links", nargs="*", help="views to visit, as page?tab=…; by default, pages")
    parser.add_argument("--seconds", type=float, default=300, help="the length of the class")
    parser.add_argument("--larger", type=int, nargs="*", default=[45, 60], help="other class sizes")
    options = parser.parse_args()
    pages = [entry.address for entry in PAGES.values() if entry.views]
    links = [link if "?" in link else f"{link}?" for link in options.links or pages]
    with warm_dashboard() as server:
        asyncio.run(measure(server, links, options.seconds, options.larger))


if __name__ == "__main__":
    main()
