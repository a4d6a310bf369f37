"""The command `qmc site`."""

import argparse
from collections.abc import Sequence
from pathlib import Path

from qmc.commands.console import Parser, guarded
from qmc.commands.telling import Teller
from qmc.core.errors import quote
from qmc.core.progress import Watcher, watched_by
from qmc.export.handouts import memory_of
from qmc.export.site import site_files
from qmc.files.folders import check_folder, save_folder
from qmc.views.course.lessons.format import shipped


def run(arguments: Sequence[str]) -> int:
    """Write the site, and return the exit status."""
    return guarded("site", lambda: _build(_parser().parse_intermixed_args(arguments)))


def _parser() -> Parser:
    parser = Parser(
        prog="qmc site",
        description="Write the course, or some lessons, as plain files with working controls and "
        "tasks. They need no server: put them on any web space, or open index.html.",
    )
    add = parser.add_argument
    add("folder", metavar="FOLDER", help="a new or empty folder, or an earlier site")
    lessons = f"a lesson file, or one of {', '.join(shipped())} (default: the whole course)"
    add("lessons", nargs="*", default=[], metavar="LESSON", help=lessons)
    own = "your own points, for sampler=file; give it again for file2, and so on"
    add("--file", action="append", metavar="POINTS", help=own)
    return parser


def _build(options: argparse.Namespace) -> int:
    check_folder(options.folder)
    tell, memory = Teller("site"), memory_of(options.file)
    scope = "" if options.lessons else " of the whole course, which takes some minutes"
    tell(f"Computing every state{scope}.")
    with watched_by(Watcher(tell.progress, tell)):
        files = site_files(options.lessons, memory, in_processes=True)
    save_folder(options.folder, files)
    megabytes, front = sum(map(len, files.values())) / 1e6, Path(options.folder, "index.html")
    tell(f"Wrote {len(files):,} files, {megabytes:.0f} MB. Open {quote(str(front), 200)}.")
    return 0
