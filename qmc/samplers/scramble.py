"""What the digit scrambles have in common."""

from abc import abstractmethod
from typing import cast

from qmc.core.arrays import Keys
from qmc.core.errors import QMCError
from qmc.core.values import value
from qmc.samplers.base import Request, Wrapper
from qmc.samplers.digits import DigitalSampler, Digits


@value
class Scramble(Wrapper, DigitalSampler):
    """A randomization of digits, independent for each coordinate and in that coordinate's base."""

    def __post_init__(self) -> None:
        super().__post_init__()
        if not isinstance(self.sampler, DigitalSampler):
            raise QMCError(
                f"{type(self).__name__} rearranges digits, which suits nets and Halton points, but "
                f"{self.sampler!r} is not built from digits. Randomize it with qmc.Shift, or "
                "scramble first and wrap afterwards."
            )

    @property
    def randomized(self) -> bool:
        return True

    @abstractmethod
    def scramble(self, digits: Digits, keys: Keys) -> Digits: ...

    def digits(self, request: Request) -> Digits:
        inner = cast(DigitalSampler, self.sampler).digits(request.inner())
        return self.scramble(inner, request.coordinate_keys())
