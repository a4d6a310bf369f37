"""Shares of the variance in plain words, for takeaways."""

import qmc

UNTRUSTED = "Rare values hold much of the variance, so these shares are not to be trusted."
TOGETHER = "What the two inputs do only together makes up"
_ABOVE = {"all": 1 - 1e-9, "nearly all": 0.9, "most": 0.5}
_BELOW = {"none": 1e-9, "very little": 0.1, "less than half": 0.5}


def share_takeaway(opening: str, share: qmc.Quantity, whole: str = "the variance") -> str:
    """`opening` ends in a verb, and has ten words at most."""
    if share.basis == "doubtful":
        return UNTRUSTED
    # An estimate can never show that a share is the whole, or nothing.
    ends = () if share.basis == "exact" else ("all", "none")
    words = [each for each, level in _ABOVE.items() if share.low > level and each not in ends]
    words += [each for each, level in _BELOW.items() if share.high < level and each not in ends]
    words.append("about half" if share.half_width < 0.1 else "an uncertain part")
    return f"{opening} {words[0]} of {whole}."
