"""Words for how two exact numbers compare, where a small difference would make no point."""

_CLEAR = 1.2


def by_margin(ours: float, theirs: float, less: str, more: str, alike: str) -> str:
    if ours * _CLEAR < theirs:
        return less
    return more if ours > theirs * _CLEAR else alike
