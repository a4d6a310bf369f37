"""How often `identify` finds a construction or a flaw in random points, and how long it takes."""

import argparse
import time
from collections.abc import Iterator

import numpy as np
from scipy.stats import qmc as scipy_qmc

import qmc
from qmc.core.arrays import Floats


def random_sets(count: int, seed: int) -> Iterator[Floats]:
    """n from 4 to 8,192, half of them powers of 2, and d from 1 to 64, both even in logarithm.

    A third are as drawn, a third rounded to six decimals, and a third in other units as well.
    """
    rng = np.random.default_rng(seed)
    for k in range(count):
        m = rng.uniform(2, 13)
        n, d = 2 ** round(m) if k % 2 else round(2**m), int(2 ** rng.uniform(0, 6.02))
        x = rng.random((n, d))
        if k % 3 == 2:
            x = rng.normal(0, 100, d) + 10 ** rng.uniform(0, 3, d) * x
        yield x.round(6) if k % 3 else x


def timed(x: Floats) -> tuple[qmc.uniformity.Identity, float]:
    start = time.process_time()
    return qmc.identify(x), time.process_time() - start


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--sets", type=int, default=1000)
    parser.add_argument("--seed", type=int, default=0)
    options = parser.parse_args()
    named, flawed, seconds = 0, 0, []
    for x in random_sets(options.sets, options.seed):
        found, spent = timed(x)
        named += found.family != "none"
        flawed += bool(found.flaws)
        seconds.append(spent)
        if found != qmc.uniformity.Identity():
            print(x.shape, found)
    print(f"Of {options.sets:,} random sets, {named} got a family and {flawed} a flaw.")
    print(f"Processor time: median {np.median(seconds):.2f} s, longest {max(seconds):.2f} s.")
    large = {
        "random": np.random.default_rng(0).random((2**20, 8)),
        "scrambled Sobol'": scipy_qmc.Sobol(8, rng=0).random(2**20),
    }
    for name, x in large.items():
        print(f"2^20 × 8, {name}: {timed(x)[1]:.2f} s.")


if __name__ == "__main__":
    main()
