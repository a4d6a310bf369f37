"""`qmc` with no command: the dashboard, with any function and points of the user's own."""

import re
import sys
from collections.abc import Sequence

from qmc.commands.console import Parser, guarded, write
from qmc.commands.function_file import load_function
from qmc.core.errors import QMCError, quote
from qmc.integrands.base import Integrand
from qmc.ui import offering
from qmc.views.kit.own_function.bringing import bring, columns_of, first_words
from qmc.views.kit.upload import as_uploads
from qmc.views.pages.sitemap import PAGES, page_at


def run(arguments: Sequence[str]) -> int:
    others = list[str]()
    if status := guarded("", lambda: _offer(arguments, others)):
        return status
    from qmc.ui.launcher import launch  # A mistake above is reported without waiting for it.

    launch(others)
    return 0


def _offer(arguments: Sequence[str], others: list[str]) -> int:
    """Take our own options, and leave Streamlit's in `others`."""
    parser = Parser(prog="qmc", add_help=False, allow_abbrev=False)
    parser.add_argument("--integrand")
    parser.add_argument("-d", type=int)
    parser.add_argument("--vectorized", choices=["yes", "no"])
    parser.add_argument("--thread-safe", action="store_true")
    parser.add_argument("--points", nargs="+", action="extend")
    parser.add_argument("--open", default="")
    options, others[:] = parser.parse_known_args(arguments)
    if link := re.sub(r"^\w+://[^/]*", "", options.open.strip()).lstrip("/"):
        _check_page(link)
    sets, own = as_uploads(options.points), None
    if options.integrand is not None:
        f, name, setup = load_function(options.integrand)
        if options.d is None and not isinstance(f, Integrand) and not columns_of(sets):
            raise QMCError(
                f"{quote(name)} does not say how many inputs it has.", "Give that, as in -d 5."
            )
        own = bring(
            f,
            options.d,
            sets,
            {name: f},
            vectorized=options.vectorized and options.vectorized == "yes",
            thread_safe=options.thread_safe,
            is_served=True,
        )
        own.setup = setup
        write(sys.stderr, first_words(own))
    elif options.d is not None or options.vectorized or options.thread_safe:
        raise QMCError(
            "-d, --vectorized and --thread-safe describe a function.",
            "Give it with --integrand FILE.py:NAME.",
        )
    offering.offer(offering.Offering(own, sets, link=link))
    return 0


def _check_page(link: str) -> None:
    if page_at(link) is None:
        known = ", ".join(page.address for page in PAGES.values() if page.address)
        raise QMCError(
            f"There is no page at {quote(link)}.", f"Start the link with one of {known}."
        )
