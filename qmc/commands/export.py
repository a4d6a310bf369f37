"""The command `qmc export`."""

import argparse
from collections.abc import Sequence
from pathlib import Path

from qmc.commands.console import FAULTY, Parser, check_report, guarded, save_report
from qmc.commands.telling import Teller
from qmc.core.errors import QMCError, quote
from qmc.core.progress import Watcher, watched_by
from qmc.export.figure_files import (
    KINDS,
    Size,
    check_figure_target,
    figure_writer,
    kind_of,
    read_size,
)
from qmc.export.handouts import lesson_handout, memory_of, view_handout
from qmc.export.scenes import lesson_named, run_scenes
from qmc.views.course.lessons.format import GALLERY, shipped
from qmc.views.rendering import Rendered, render

_HANDOUT_KINDS = "html", "htm", ""  # A name such as /dev/stdout has no ending.
_WHOLE, _PANEL = Size(160), Size(85)
_tell = Teller("export")


def run(arguments: Sequence[str]) -> int:
    """Write the handout or the figures, and return the exit status."""
    return guarded("export", lambda: _export(_parser().parse_args(arguments)))


def _parser() -> Parser:
    parser = Parser(
        prog="qmc export",
        description="Write a view, a lesson or the gallery as one HTML file that works offline, "
        "or its figures alone as PDF, SVG or PNG files: one for each scene, with its number.",
    )
    add = parser.add_mutually_exclusive_group(required=True).add_argument
    add("what", nargs="?", metavar="WHAT", help="a view's link, a .toml lesson file, or gallery")
    add("--lesson", help=f"a lesson file, or one of {', '.join(shipped())}")
    add = parser.add_argument
    endings = "a name that ends in .html, .pdf, .svg or .png"
    add("-o", "--output", default="qmc-handout.html", help=f"{endings} (default: %(default)s)")
    own = "your own points, for sampler=file; give it again for file2, and so on"
    add("--file", action="append", metavar="POINTS", help=own)
    usual = f"default: {_WHOLE.width}mm, or {_PANEL.width}mm for a panel"
    add("--size", help=f"of a figure, as 120x80mm, or its width alone ({usual})")
    add("--panel", type=int, metavar="K", help="only this panel of a view's figure, from 1")
    return parser


def _export(options: argparse.Namespace) -> int:
    what, kind = options.what, kind_of(options.output)
    is_view = what is not None and what.strip("/") != GALLERY and not what.lower().endswith(".toml")
    lesson = None if is_view else options.lesson or what
    if lesson and lesson.strip("/") == GALLERY:
        lesson = GALLERY
    if kind in KINDS:
        usual = _WHOLE if options.panel is None else _PANEL
        size = usual if options.size is None else read_size(options.size)
        return _write_figure(options, size) if is_view else _write_scenes(options, size, lesson)
    check_report(options.output, [lesson, *(options.file or ())])
    if kind not in _HANDOUT_KINDS:
        raise QMCError(
            f"The ending of {quote(options.output, 200)} is not understood.",
            "End the name in .html for a handout, or in .pdf, .svg or .png for the figure alone.",
        )
    if options.size is not None or options.panel is not None:
        raise QMCError(
            "--size and --panel are for a figure alone, and not for a handout.",
            "Give -o a name that ends in .pdf, .svg or .png.",
        )
    return _write_handout(options, lesson)


def _write_handout(options: argparse.Namespace, lesson: str | None) -> int:
    if lesson is None:
        text = view_handout(_rendered(options))
    else:
        found, files = lesson_named(lesson), memory_of(options.file)
        _tell("Computing every state. A long lesson, or a first run, takes a minute or two.")
        with watched_by(Watcher(Teller("export").progress, _tell)):
            text = lesson_handout(found, files, in_processes=True)
    save_report(text, options.output, [lesson, *(options.file or ())])
    scope, megabytes = "one view" if lesson is None else "the lesson", len(text) / 1e6
    _tell(f"Wrote {scope} to {quote(options.output, 200)}, {megabytes:.1f} MB.")
    return 0


def _write_figure(options: argparse.Namespace, size: Size) -> int:
    check_figure_target(options.output)
    with figure_writer(size, options.panel) as write:
        result = _rendered(options).result
        with watched_by(Watcher(warning=_tell)):
            _tell_of_figure(options.output, write(result, options.output))
    return 0


def _write_scenes(options: argparse.Namespace, size: Size, name: str | None) -> int:
    """The status is not 0 if a scene failed, since its file is then missing or old."""
    if options.panel is not None:
        raise QMCError("--panel is for one view, and not for a lesson.", "Give the scene's link.")
    lesson, output = lesson_named(name), Path(options.output)
    digits = max(2, len(str(len(lesson.scenes))))
    targets = {
        number: str(output.with_stem(f"{output.stem}-{number:0{digits}}"))
        for number, scene in enumerate(lesson.scenes, 1)
        if scene.has_figure
    }
    if not targets:
        raise QMCError("This lesson has no scene with a figure.", "Add one.", kind="unsupported")
    for target in targets.values():
        check_figure_target(target)
    files = memory_of(options.file)
    with figure_writer(size, None) as write, watched_by(Watcher(warning=_tell)):
        for number, shown in run_scenes(lesson, files):
            target = targets.pop(number)
            _tell_of_figure(target, write(shown.result, target))
    return FAULTY if targets else 0


def _rendered(options: argparse.Namespace) -> Rendered:
    shown = render(options.what, file=options.file)
    for notice in shown.notices:
        _tell(notice)
    return shown


def _tell_of_figure(target: str, size: Size) -> None:
    _tell(f"Wrote {quote(target, 200)}, {size.width:.0f} by {size.height:.0f} mm.")
