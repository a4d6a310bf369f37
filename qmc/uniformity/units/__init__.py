"""The maps between the unit cube and the units of someone's points, given or guessed."""
