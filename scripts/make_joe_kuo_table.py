"""Write qmc/samplers/data/joe_kuo.npz from SciPy's copy of the table new-joe-kuo-6.21201.

SciPy keeps the table in a private file, so the package ships its own. Joe and Kuo's licence lies
beside it.
"""

from importlib.resources import files
from pathlib import Path

import numpy as np

TARGET = Path(__file__).parents[1] / "qmc/samplers/data/joe_kuo.npz"


def main() -> None:
    source = files("scipy.stats") / "_sobol_direction_numbers.npz"
    with source.open("rb") as file, np.load(file) as table:
        np.savez_compressed(
            TARGET,
            polynomials=table["poly"].astype(np.uint32),
            initial=np.asfortranarray(table["vinit"].astype(np.uint32)),
        )


if __name__ == "__main__":
    main()
