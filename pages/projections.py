"""The workbench for projection defects: find them, explain them, cure them."""

from qmc.ui import controls
from qmc.ui.tabs import beyond_pairs, cures, pairs

controls.run_tabs(
    {
        "pairs": ("Pairs", pairs.pairs),
        "healing": ("More points", cures.healing),
        "cures": ("Randomized", cures.cures),
        "matrix": ("Scatter matrix", beyond_pairs.matrix),
        "triples": ("Triples", beyond_pairs.triples),
        "collapses": ("Combinations", beyond_pairs.collapses),
        "compare": ("Two samplers", pairs.compare),
    }
)
