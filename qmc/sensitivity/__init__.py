"""Which inputs of an integrand matter, alone and together."""

from qmc.sensitivity.components import ComponentShares, component_rmse, component_shares
from qmc.sensitivity.dimension import Dimension, Dimensions
from qmc.sensitivity.effects import (
    AdditivePart,
    anchored_decomposition,
    anova_effect,
    component_errors,
    effect_on_grid,
    error_by_order,
    rule_errors,
)
from qmc.sensitivity.estimator_accuracy import error_at_cost, estimator_errors
from qmc.sensitivity.groups import GroupShares, group_shares
from qmc.sensitivity.importance import importance_order, pair_importance
from qmc.sensitivity.indices import SobolIndices, SubsetIndices
from qmc.sensitivity.screening import (
    screen_inputs,
    screen_pairs,
    screened_importance,
    suspect_pairs,
)
from qmc.sensitivity.shares import effect_share, exposed_pairs, random_rule_errors
from qmc.sensitivity.slices import Slice, integrand_slice
from qmc.sensitivity.table import TableAnova, table_anova
from qmc.sensitivity.tailored_net import TailoredNet

__all__ = [
    "AdditivePart",
    "ComponentShares",
    "Dimension",
    "Dimensions",
    "GroupShares",
    "Slice",
    "SobolIndices",
    "SubsetIndices",
    "TableAnova",
    "TailoredNet",
    "anchored_decomposition",
    "anova_effect",
    "component_errors",
    "component_rmse",
    "component_shares",
    "effect_on_grid",
    "effect_share",
    "error_at_cost",
    "error_by_order",
    "estimator_errors",
    "exposed_pairs",
    "group_shares",
    "importance_order",
    "integrand_slice",
    "pair_importance",
    "random_rule_errors",
    "rule_errors",
    "screen_inputs",
    "screen_pairs",
    "screened_importance",
    "suspect_pairs",
    "table_anova",
]
