"""A model that runs elsewhere: designs for it, and the analysis of its outputs."""

from qmc.model.densities import describe_inputs, input_densities
from qmc.model.design import Design
from qmc.model.extending import run_formula
from qmc.model.joining import read_runs
from qmc.model.matching import read_design
from qmc.model.reading import Runs
from qmc.model.report import analysis_html
from qmc.model.results import Analysis

__all__ = [
    "Analysis",
    "Design",
    "Runs",
    "analysis_html",
    "describe_inputs",
    "input_densities",
    "read_design",
    "read_runs",
    "run_formula",
]
