"""Views rendered from links, with a cache as the dashboard has."""

import json
from dataclasses import replace

import qmc
from qmc.plots.figure_json import figure_json
from qmc.ui.cache import Cache
from qmc.views.kit.ask import Ask
from qmc.views.kit.parameters import Number
from qmc.views.kit.upload import Upload
from qmc.views.kit.worksheet import Worksheet
from qmc.views.rendering import open_link, run_view
from tests.views.figures import check_as_plotly_would_write_it
from tests.views.statements import check_statements

# Larger than the dashboard's, since test files far apart show the same views and scenes.
RESULTS = Cache(most_bytes=512 * 2**20)


class CachedWorksheet(Worksheet):
    def fetch(self, key, compute):
        return RESULTS.get(key, compute, lambda: None)


def show(link, file=None, *, most=None):
    """`most` lowers the default n, and the default d to a 16th of it, for speed."""
    view, ask = open_link(link, file and Upload("mine.csv", file))
    settings = ask.settings
    read = settings.read

    def read_smaller(parameter, scope=""):
        if most and parameter.key in {"n", "d"} and isinstance(parameter, Number):
            cap = most if parameter.key == "n" else most // 16
            parameter = replace(parameter, default=max(parameter.low, min(parameter.default, cap)))
        return read(parameter, scope)

    settings.read = read_smaller
    return run_view(view, Ask(settings, ask.printed), CachedWorksheet())


def extended(link, query):
    return f"{link}{'&' if '?' in link else '?'}{query}"


def check_sound(shown):
    """The view has a figure, a sentence made of real numbers, and data to download."""
    assert json.loads(figure_json(shown.result.figure))["data"]
    assert not {"nan", "∞", "None"} & set(shown.finding.replace(",", " ").split())
    assert len(shown.data)
    check_statements(shown)
    return shown


def drawn(link):
    shown = check_sound(show(link))
    check_as_plotly_would_write_it(shown.result.figure)
    return shown


def sound_or_explained(link, file=None, most=128, reasons=("is limited to", "Randomize")):
    """The only errors allowed are refusals and the origin's, and each names its remedy."""
    try:
        return check_sound(show(link, file, most=most))
    except qmc.QMCError as problem:
        if not any(reason in str(problem) for reason in reasons):
            raise AssertionError(link) from problem
        return None
    except Exception as fault:
        raise AssertionError(link) from fault
