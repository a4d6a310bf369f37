"""Measures of how evenly points fill the cube and its projections."""

from qmc.uniformity.audit import Audit
from qmc.uniformity.averages import coordinate_means, weyl_means
from qmc.uniformity.discrepancies.any_size import expected_squared_discrepancy, weighted_esd
from qmc.uniformity.discrepancies.curves import (
    crossover_rates,
    graph_on_line,
    rms_discrepancy_curve,
    scaled_discrepancy,
    worst_case_by_dimension,
)
from qmc.uniformity.discrepancies.extensible import BoxReach, box_reach
from qmc.uniformity.discrepancies.extreme import ExtremeDiscrepancy, extreme_discrepancy
from qmc.uniformity.discrepancies.identities import HlawkaTerms, box_from_corners, hlawka_terms
from qmc.uniformity.discrepancies.isotropic import HalfSpace, isotropic_lower_bound
from qmc.uniformity.discrepancies.koksma_hlawka import (
    error_as_area,
    fooling_integrand,
    hardy_krause_variation,
    koksma_hlawka,
    sharpest_integrand,
)
from qmc.uniformity.discrepancies.local import (
    box_counts,
    count_in_box,
    discrepancy_surface,
    local_discrepancy,
)
from qmc.uniformity.discrepancies.lp_star import LpDiscrepancy, lp_star_discrepancy
from qmc.uniformity.discrepancies.measures import (
    discrepancy_by_dimension,
    origin_dominates,
    relative_to_random,
)
from qmc.uniformity.discrepancies.pod_weights import PODWeights
from qmc.uniformity.discrepancies.roth import roth_bound
from qmc.uniformity.discrepancies.star import StarDiscrepancy
from qmc.uniformity.discrepancies.stein import stein_discrepancy
from qmc.uniformity.discrepancies.worst_case import (
    crossover_digits,
    random_worst_case_error,
    worst_case_integrand,
    worst_case_lower_bound,
)
from qmc.uniformity.lattices.dual import dual_vectors, shortest_dual_vector
from qmc.uniformity.lattices.lattice_merits import p_alpha, zaremba_index
from qmc.uniformity.lattices.spectral import spectral_merit
from qmc.uniformity.nets.boxes import balanced_shapes, t_by_counting, telling_counts
from qmc.uniformity.nets.gains import exact_error, exact_variance, gain_coefficients
from qmc.uniformity.nets.sequences import LambdaNet, lambda_net, sequence_t
from qmc.uniformity.nets.waves import coarse_waves, square_waves, wave_errors
from qmc.uniformity.projections.collapses import combination_values, find_collapses, is_collapse
from qmc.uniformity.projections.diagnosis import PairDiagnosis, score_curve
from qmc.uniformity.projections.healing_curve import HealingCurve, healing_curve
from qmc.uniformity.projections.patterns import PairPattern, scan_patterns
from qmc.uniformity.projections.scans import scan_triples
from qmc.uniformity.projections.selecting import selected_points
from qmc.uniformity.projections.spectrum import power_spectrum
from qmc.uniformity.projections.triple_scores import triple_score
from qmc.uniformity.recognition.identity import Identity, Planes
from qmc.uniformity.triangles import triangle_discrepancy, triangle_lattice, triangle_van_der_corput
from qmc.uniformity.verdicts.verdict import Verdict

__all__ = [
    "Audit",
    "BoxReach",
    "ExtremeDiscrepancy",
    "HalfSpace",
    "HealingCurve",
    "HlawkaTerms",
    "Identity",
    "LambdaNet",
    "LpDiscrepancy",
    "PODWeights",
    "PairDiagnosis",
    "PairPattern",
    "Planes",
    "StarDiscrepancy",
    "Verdict",
    "balanced_shapes",
    "box_counts",
    "box_from_corners",
    "box_reach",
    "coarse_waves",
    "combination_values",
    "coordinate_means",
    "count_in_box",
    "crossover_digits",
    "crossover_rates",
    "discrepancy_by_dimension",
    "discrepancy_surface",
    "dual_vectors",
    "error_as_area",
    "exact_error",
    "exact_variance",
    "expected_squared_discrepancy",
    "extreme_discrepancy",
    "find_collapses",
    "fooling_integrand",
    "gain_coefficients",
    "graph_on_line",
    "hardy_krause_variation",
    "healing_curve",
    "hlawka_terms",
    "is_collapse",
    "isotropic_lower_bound",
    "koksma_hlawka",
    "lambda_net",
    "local_discrepancy",
    "lp_star_discrepancy",
    "origin_dominates",
    "p_alpha",
    "power_spectrum",
    "random_worst_case_error",
    "relative_to_random",
    "rms_discrepancy_curve",
    "roth_bound",
    "scaled_discrepancy",
    "scan_patterns",
    "scan_triples",
    "score_curve",
    "selected_points",
    "sequence_t",
    "sharpest_integrand",
    "shortest_dual_vector",
    "spectral_merit",
    "square_waves",
    "stein_discrepancy",
    "t_by_counting",
    "telling_counts",
    "triangle_discrepancy",
    "triangle_lattice",
    "triangle_van_der_corput",
    "triple_score",
    "wave_errors",
    "weighted_esd",
    "weyl_means",
    "worst_case_by_dimension",
    "worst_case_integrand",
    "worst_case_lower_bound",
    "zaremba_index",
]
