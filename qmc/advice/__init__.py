"""Which points to use for one integrand, by trying them."""

from qmc.advice.plans import CheckPlan, ComparisonPlan, plan_checks, plan_comparison

__all__ = ["CheckPlan", "ComparisonPlan", "plan_checks", "plan_comparison"]
