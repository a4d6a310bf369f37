"""The pages: their addresses, titles and questions."""

from dataclasses import dataclass
from pathlib import Path

from qmc.ui.locations import PAGES as PAGE_FOLDER


@dataclass(frozen=True)
class PageEntry:
    name: str
    section: str
    title: str
    question: str

    @property
    def file(self) -> Path:
        return PAGE_FOLDER / f"{self.name}.py"

    @property
    def address(self) -> str:
        return "" if self.name == "home" else self.name.replace("_", "-")


_ENTRIES = [
    PageEntry("home", "Start", "Quasi-Monte Carlo", "Why not just use random points?"),
    PageEntry("lessons", "Start", "Lessons", "Predict first, and then look. Where shall we begin?"),
    PageEntry("gallery", "Start", "Gallery", "What if the textbook's figures had controls?"),
    PageEntry("points", "See", "Points", "What does each construction look like?"),
    PageEntry("projections", "See", "Projections", "Which pairs of coordinates go wrong?"),
    PageEntry("discrepancy", "See", "Discrepancy", "How far from uniform are the points?"),
    PageEntry("nets", "Build", "Nets", "How do a few matrices fill every box?"),
    PageEntry("lattices", "Build", "Lattices", "What makes one lattice good and another bad?"),
    PageEntry("randomization", "Build", "Randomization", "What does a scramble change, and keep?"),
    PageEntry("sample_size", "Build", "Sample size", "What if I don't use exactly 2ᵐ points?"),
    PageEntry("convergence", "Integrate", "Convergence", "How fast does the error fall?"),
    PageEntry("error_bars", "Integrate", "Error bars", "Can I trust the interval?"),
    PageEntry("asian_option", "Integrate", "Asian option", "What does QMC buy on a real problem?"),
    PageEntry(
        "sensitivity", "Integrate", "Sensitivity", "Which inputs matter, alone and together?"
    ),
    PageEntry("markov_chains", "Integrate", "Markov chains", "Can even points drive a chain?"),
]
PAGES = {entry.name: entry for entry in _ENTRIES}
INDEXES = ("lessons", "gallery")
"""The pages that only lead to others."""
