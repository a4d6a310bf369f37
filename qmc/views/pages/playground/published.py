"""Star discrepancies of published sets in the plane. They are quoted, and never computed here.

All are as tabulated in A. Sadikov's repository hockeyguy123/openevolve-star-discrepancy.
"""

from typing import NamedTuple


class Published(NamedTuple):
    text: str
    source: str
    is_proved: bool = False


_PROVED = """
    0.6180 0.3660 0.2847 0.2500 0.2000 0.1667 0.1500 0.1328 0.1235 0.1111
    0.1030 0.0952 0.0889 0.0837 0.0782 0.0739 0.0699 0.0666 0.0634 0.0604
"""
_CLEMENT, _SADIKOV = "Clément et al.", "Sadikov"

PUBLISHED = {n: Published(text, _CLEMENT, True) for n, text in enumerate(_PROVED.split(), 1)} | {
    30: Published("0.0424", _CLEMENT),
    40: Published("0.03313", _SADIKOV),
    50: Published("0.02784", _SADIKOV),
    60: Published("0.02336", _SADIKOV),
    100: Published("0.01504", _SADIKOV),
}
SOURCES = """
Quoted values are from Clément, Doerr, Klamroth and Paquete (arXiv:2311.17463), who proved those up
to $n = 20$ to be the least possible, and from Sadikov (arXiv:2510.03650). To pass one of the others
is no record: Clément and others have later sets about as good as the optimized ones here.
"""
