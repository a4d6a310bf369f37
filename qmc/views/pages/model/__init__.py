"""The page “Your model”: its views, in the order of its tabs."""

from qmc.views.pages.model import design, effects, indices, inputs, output

VIEWS = [inputs.inputs, design.design, indices.indices, output.output, effects.effects]
