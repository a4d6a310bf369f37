"""How a digital net is made, and what it balances."""

from qmc.ui import controls
from qmc.ui.tabs import net_balance, net_matrices

controls.run_tabs(
    {
        "boxes": ("Boxes", net_balance.boxes),
        "digits": ("One point", net_matrices.digits),
        "matrices": ("Matrices", net_matrices.pictures),
        "edit": ("Break it", net_matrices.editor),
        "waves": ("Haar and Walsh", net_balance.waves),
        "interlacing": ("Interlacing", net_balance.interlacing),
    }
)
