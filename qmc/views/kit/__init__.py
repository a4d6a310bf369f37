"""What a view is made of. The names here are those that a view's file imports."""

from qmc.views.kit import catalog, limits, pick
from qmc.views.kit.ask import Ask
from qmc.views.kit.declaration import Download, Result, Scrub, view
from qmc.views.kit.parameters import Choice, Number, Numbers, Switch
from qmc.views.kit.pick.methods import RANDOM, USUAL, Offer
from qmc.views.kit.refusals import Button, Refusal
from qmc.views.kit.studies import Studies
from qmc.views.kit.worksheet import Worksheet

__all__ = ["RANDOM", "USUAL", "Ask", "Button", "Choice", "Download", "Number", "Numbers", "Offer"]
__all__ += ["Refusal", "Result", "Scrub", "Studies", "Switch", "Worksheet"]
__all__ += ["catalog", "limits", "pick", "view"]
