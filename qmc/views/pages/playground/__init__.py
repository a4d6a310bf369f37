"""The page “Playground”: its views, in the order of its tabs."""

from qmc.views.pages.playground import by_hand

VIEWS = [by_hand.by_hand]
