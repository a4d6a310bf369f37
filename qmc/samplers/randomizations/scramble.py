"""What the digit scrambles have in common."""

from abc import abstractmethod
from typing import ClassVar, cast

from qmc.core.arrays import Keys
from qmc.core.errors import QMCError
from qmc.core.names import public_name
from qmc.core.values import value
from qmc.samplers.base import PlainNet, Request, Sampler, Wrapper, beneath
from qmc.samplers.nets.digits import DigitalSampler, Digits


@value
class Scramble(Wrapper, DigitalSampler):
    """A randomization of digits, independent for each coordinate and in that coordinate's base."""

    needs: ClassVar[str] = "points built from digits, such as nets and Halton points"

    def __post_init__(self) -> None:
        super().__post_init__()
        if not self.suits(self.sampler):
            suitable = [
                public_name(each) for each in _kinds_of_scramble() if each.suits(self.sampler)
            ]
            raise QMCError(
                f"{type(self).__name__} needs {self.needs}, so it does not suit {self.sampler!r}.",
                f"Use {' or '.join([*sorted(suitable), 'qmc.Shift'])}.",
                kind="unsupported",
            )

    @classmethod
    def suits(cls, sampler: Sampler) -> bool:
        return isinstance(sampler, DigitalSampler)

    def plain_net(self) -> PlainNet | None:
        return self.sampler.plain_net()

    @property
    def randomized(self) -> bool:
        return True

    @property
    def coordinatewise(self) -> bool:
        return self.sampler.coordinatewise

    @abstractmethod
    def scramble(self, digits: Digits, keys: Keys) -> Digits: ...

    def digits(self, request: Request) -> Digits:
        inner = cast(DigitalSampler, self.sampler).digits(request.inner())
        return self.scramble(inner, request.coordinate_keys())


def _kinds_of_scramble() -> list[type[Scramble]]:
    return [each for each in Scramble.__subclasses__() if each.__module__.startswith("qmc.")]


def unscrambled(sampler: Sampler) -> Sampler:
    """The sampler beneath any digit scrambles."""
    return beneath(sampler, Scramble)
