"""Which inputs matter, alone and together, and what that means for the error."""

from qmc.ui import controls
from qmc.ui.tabs import components, dimension, effects, estimators, indices, meeting

controls.run_tabs(
    {
        "indices": ("Sobol' indices", indices.sobol_indices),
        "effects": (
            "Effects",
            {
                "main": ("Main effects", effects.main_effects),
                "interactions": ("Interactions", effects.interactions),
                "sum": ("f as a sum", effects.decomposition),
            },
        ),
        "dimension": (
            "Dimension",
            {
                "any": ("Any integrand", dimension.of_any_integrand),
                "paths": ("The Asian option's paths", dimension.of_the_paths),
                "mortgage": ("The mortgage", dimension.of_the_mortgage),
            },
        ),
        "estimators": ("Estimators", estimators.estimators),
        "components": ("Error by component", components.components),
        "meeting": ("Points meet function", meeting.meeting),
    }
)
