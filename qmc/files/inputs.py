"""Reading a formula's inputs from a SALib parameter file."""

from qmc.core.errors import QMCError
from qmc.files.source import Source, load, numbered_lines
from qmc.integrands.formula.inputs import parse_inputs

_MOST_BYTES = 2**20


def read_inputs(path: Source) -> str:
    r"""The `inputs` of a `Formula`, from lines of `name a b [group] [distribution]`.

    Groups are not kept: see `subset_indices`.

    >>> qmc.read_inputs(b"load,0,5,NA,unif\nnoise,0,0.1,NA,norm\n")
    'load 0 5; noise 0 0.1 norm'
    """
    if len(data := load(path)) > _MOST_BYTES:
        raise QMCError("A parameter file is limited to 1 MB. It should have one line an input.")
    inputs = parse_inputs("".join(f"{line}\n" for _, line in numbered_lines(data)) + "\n")
    if not inputs:
        raise QMCError("The file names no inputs. Write a line such as 'length 2 5' for each.")
    return "; ".join(map(str, inputs))
