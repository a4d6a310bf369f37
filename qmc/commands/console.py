"""What the commands share: their errors, their exit statuses, and writing to any console."""

import argparse
import os
import re
import sys
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from typing import NoReturn, TextIO

from qmc.commands.as_json import write_error
from qmc.core.errors import Message, QMCError, quote
from qmc.files.saving import check_target, first_bytes, is_same_file, save

FAULTY, UNUSABLE, INTERRUPTED = 1, 2, 130
_ASCII = str.maketrans(
    {"“": '"', "”": '"', "×": "x", "≤": "<=", "…": "...", "−": "-", "±": "+/-", "²": "^2"}
)
# How reports and handouts begin, in every release.
_OUR_PAGE = re.compile(
    rb"\A\s*<!doctype html>.*?( by QMC Explorer</title>"
    rb'|"Content-Security-Policy"[^>]*>\s*<title>[^<]*</title>\s*<link rel="icon" href="data:,">)',
    re.IGNORECASE | re.DOTALL,
)


class Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise QMCError(f"{message}.", f"See {self.prog} --help.")


def guarded(name: str, command: Callable[[], int], *, as_json: bool = False) -> int:
    """The exit status of a command. What goes wrong is one line on standard error, or JSON."""
    try:
        return command()
    except QMCError as problem:
        # The library's remedy for a bad path is for callers in Python.
        remedy = "Check the path." if problem.kind == "cannot-read" else problem.remedy
        message = Message(problem.cause, remedy, kind=problem.kind)
    except MemoryError:
        message = Message(
            "There is not enough memory for this file.", "Use fewer rows or columns.", kind="limit"
        )
    except BrokenPipeError:  # As after `| head`. Python would complain again as it exits.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return UNUSABLE
    except KeyboardInterrupt:
        return INTERRUPTED
    if as_json:
        write_error(name, message)
    else:
        write(sys.stderr, [f"{f'qmc {name}'.strip()}: {' '.join(message.split())}"])
    return UNUSABLE


def save_report(page: str, target: str, sources: Iterable[str | None]) -> None:
    """Write a report or a handout. The only file that it replaces is an earlier one."""
    check_report(target, sources)
    save(target, page.encode(errors="replace"), _unless_our_page)


def check_report(target: str, sources: Iterable[str | None]) -> None:
    """Refuse now what `save_report` would refuse after the work."""
    if any(is_same_file(target, each) for each in sources if each and each != "-"):
        raise QMCError(
            f"This would overwrite {quote(target, 200)}, which it is made from.",
            "Give another name.",
            kind="cannot-write",
        )
    check_target(target, _unless_our_page)


def _unless_our_page(path: Path) -> str | None:
    return None if _OUR_PAGE.search(first_bytes(path)) else "is not a report or a handout of ours"


def write(stream: TextIO, lines: Sequence[str]) -> None:
    text, encoding = "\n".join(lines), stream.encoding or "utf-8"
    if not encoding.lower().startswith("utf"):
        text = text.translate(_ASCII)
    print(text.encode(encoding, "backslashreplace").decode(encoding), file=stream, flush=True)
