"""Write the generating vectors that `LatticeSequence` and `Kronecker` ship, with γ_j = 1/j²."""

from collections.abc import Iterable
from pathlib import Path

import qmc

DATA = Path(__file__).parents[1] / "qmc/samplers/data"


def write(name: str, entries: Iterable[int]) -> None:
    (DATA / name).write_text("".join(f"{entry}\n" for entry in entries), encoding="ascii")


def main() -> None:
    weights = qmc.decaying_weights(1024)
    write("lattice_sequence.txt", qmc.embedded_cbc(5, 20, weights).generator)
    write("tuned_lattice_sequence.txt", qmc.search.tuned_lattice_sequence(2**16, weights).generator)
    steps = qmc.search.tuned_kronecker(2**16, weights[:360]).points(2)[1]
    write("tuned_kronecker.txt", (round(step * 2**32) for step in steps))


if __name__ == "__main__":
    main()
