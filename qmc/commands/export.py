"""The command `qmc export`."""

import argparse
import sys
from collections.abc import Sequence

from qmc.commands.console import Parser, check_report, guarded, save_report
from qmc.core.errors import quote
from qmc.core.progress import Watcher, watched_by
from qmc.export.handouts import view_handout
from qmc.views import export
from qmc.views.course.lessons.format import GALLERY, shipped
from qmc.views.rendering import render


class _Progress:
    """Says how far the work is, each time that it passes another tenth."""

    def __init__(self) -> None:
        self._tenths = 0

    def __call__(self, fraction: float) -> None:
        if self._tenths < int(10 * fraction) < 10:
            self._tenths = int(10 * fraction)
            _tell(f"{self._tenths}0% done")


def run(arguments: Sequence[str]) -> int:
    """Write the handout, and return the exit status."""
    return guarded("export", lambda: _export(_parser().parse_args(arguments)))


def _parser() -> Parser:
    parser = Parser(
        prog="qmc export",
        description="Write a view, a lesson or the gallery as one HTML file that works offline.",
    )
    add = parser.add_mutually_exclusive_group(required=True).add_argument
    add("what", nargs="?", metavar="WHAT", help="a view's link, a .toml lesson file, or gallery")
    add("--lesson", help=f"a lesson file, or one of {', '.join(shipped())}")
    parser.add_argument("-o", "--output", default="qmc-handout.html", help="default: %(default)s")
    parser.add_argument("--file", metavar="POINTS", help="your own points, for sampler=file")
    return parser


def _export(options: argparse.Namespace) -> int:
    what, output = options.what, options.output
    is_view = what is not None and what.strip("/") != GALLERY and not what.lower().endswith(".toml")
    lesson = None if is_view else options.lesson or what
    check_report(output, [lesson, options.file])
    if is_view:
        shown = render(what, file=options.file)
        for notice in shown.notices:
            _tell(notice)
        text = view_handout(shown)
    else:
        _tell("Computing every scene. The gallery, or a first run, takes a minute or two.")
        lesson = GALLERY if lesson == f"/{GALLERY}" else lesson
        with watched_by(Watcher(_Progress(), _tell)):
            text = export(lesson=lesson, file=options.file)
    save_report(text, output, [lesson, options.file])
    scope, megabytes = "one view" if is_view else "all scenes", len(text) / 1e6
    _tell(f"Wrote {scope} to {quote(output, 200)}, {megabytes:.1f} MB.")
    return 0


def _tell(text: str) -> None:
    print(f"qmc export: {text}", file=sys.stderr, flush=True)
