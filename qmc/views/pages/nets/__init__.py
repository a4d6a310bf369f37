"""The page “Nets”: its views, in the order of its tabs."""

from qmc.views.pages.nets import (
    antithetic,
    between_powers,
    boxes,
    editor,
    interlacing,
    one_point,
    t_table,
    waves,
)

VIEWS = [
    boxes.boxes,
    one_point.one_point,
    editor.editor,
    waves.waves,
    t_table.t_table,
    between_powers.between_powers,
    interlacing.interlacing,
    antithetic.antithetic,
]
