"""Downloads for a net that a search found."""

import pandas as pd

import qmc
from qmc.views.kit.declaration import Download


def net_downloads(net: qmc.Sampler, n: int) -> list[Download]:
    """Its unrandomized points, and its matrices in a file that `qmc.read_sampler` reads."""

    def points() -> str:
        names = [f"x{j + 1}" for j in range(net.d)]
        return pd.DataFrame(net.points(n), columns=names).to_csv(index=False)

    return [
        Download("Net's points", points, "qmc-net.csv"),
        Download("Generator", lambda: qmc.files.sampler_text(net, n), "qmc-generator.txt"),
    ]
