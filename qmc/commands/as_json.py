"""What `--json` prints: one object, with keys that later versions only add to."""

import json
import math
import sys
from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np

import qmc
from qmc.core.errors import Message

FORMAT = 1
HELP = "print one JSON object and nothing else, also after an error"
Json = dict[str, Any]


def is_wanted(arguments: Sequence[str]) -> bool:
    """Known before parsing, since a bad option must give JSON too. argparse takes `--js`."""
    return any(word.split("=")[0] in {"--j", "--js", "--jso", "--json"} for word in arguments)


def write_result(command: str, result: Json) -> None:
    head = {"format": FORMAT, "command": command, "version": qmc.__version__, "error": None}
    # ASCII with escapes is the same text in every console's encoding.
    text = json.dumps(_strict(head | result), indent=2, ensure_ascii=True, allow_nan=False)
    print(text, file=sys.stdout, flush=True)


def write_error(command: str, problem: Message) -> None:
    write_result(command, {"error": message(problem), "passed": False})


def message(text: str) -> Json:
    said = Message(text)
    return {"kind": said.kind, "cause": said.cause, "remedy": said.remedy}


def notes(sentences: Iterable[str]) -> list[Json]:
    return [{"kind": "note", "cause": str(sentence), "remedy": ""} for sentence in sentences]


def _strict(value: Any) -> Any:
    """In Python's own types, with None for the numbers that JSON lacks."""
    if isinstance(value, dict):
        return {key: _strict(each) for key, each in value.items()}
    if isinstance(value, list | tuple):
        return [_strict(each) for each in value]
    value = value.item() if isinstance(value, np.generic) else value
    return None if isinstance(value, float) and not math.isfinite(value) else value
