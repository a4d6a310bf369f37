import ast
import importlib
import inspect
import pickle
import pkgutil
import re
import subprocess
import sys
from pathlib import Path

import plotly.graph_objects as go
import pytest

import qmc
from qmc import plots, views
from qmc.views.kit.ask import Ask
from qmc.views.kit.settings import Memory, Settings
from qmc.views.kit.worksheet import Worksheet
from qmc.views.pages.sitemap import PAGES, all_views
from qmc.views.rendering import run_view
from scripts import write_view_tables
from tests.views.showing import CachedWorksheet, show

ROOT = Path(__file__).parents[2]
RELEASED = (Path(__file__).parent / "released_links.txt").read_text(encoding="utf-8").split()


def test_a_view_is_a_value():
    shown = views.render("projections?sampler=halton&d=30&n=1000&x=29&y=30")
    assert isinstance(shown.figure, go.Figure)
    assert shown.finding.startswith("(x₂₉, x₃₀) has stripes")
    assert "It scores 11.5" in shown.finding
    assert (len(shown.data), shown.notices) == (435, [])
    assert "qmc.scan_projections(halton, 1000, rng=1)" in shown.code
    assert "qmc/chart.js" in shown._repr_html_()
    assert "Plotly.newPlot" in views.render("nets?tab=matrices")._repr_html_()
    assert shown.finding in shown._repr_html_()


def test_it_needs_no_streamlit():
    code = "import sys, qmc.views as v; v.addresses(); print('streamlit' in sys.modules)"
    output = subprocess.check_output([sys.executable, "-c", code], cwd=ROOT, encoding="utf-8")
    assert output == "False\n"


@pytest.mark.parametrize(
    "link",
    ["/nets?n=16", "nets/?n=2^4&present=on", "http://localhost:8501/qmc/nets?tab=boxes&n=16#top"],
)
def test_a_link_may_be_pasted_from_the_address_bar(link):
    shown = views.render(link)
    assert (shown.link, shown.notices) == (views.render("nets?n=16").link, [])


def test_a_scene_is_rendered_on_its_own_page():
    assert views.render("points?lesson=nets&scene=2").link.startswith("nets?lesson=nets&scene=2")


def test_a_bad_value_gets_a_notice_and_a_refusal_is_an_error():
    [bad, unused] = views.render("points?sampler=sobel&samplr=x").notices
    assert "“sampler=sobel”" in bad
    assert "“samplr”" in unused
    with pytest.raises(qmc.QMCError, match="Use n = 16,384 or less"):
        views.render("convergence?n=1048576&replicates=256")


@pytest.mark.parametrize("link", ["pionts", "lessons", "points?sampler=file", None])
def test_what_cannot_be_rendered_says_so(link):
    with pytest.raises(qmc.QMCError, match=r"no view at|own file|A link is text"):
        views.render(link)


def test_a_file_brings_its_names_and_leaves_none_behind(tmp_path):
    (tmp_path / "x.csv").write_text("Λ,b\n0.1,0.2\n0.6,0.7\n", encoding="utf-8")
    shown = views.render("points?sampler=file", file=tmp_path / "x.csv")
    assert list(shown.data)[:2] == ["x1 Λ", "x2 b"]
    assert shown.figure.layout.xaxis.title.text == "x<sub>1</sub> Λ"
    assert views.render("points").figure.layout.xaxis.title.text == "x<sub>1</sub>"


def test_a_warning_of_the_library_is_a_notice():
    shown = views.render("convergence?tab=table&formula=qnorm(x1)%2Bqnorm(x2)>7&n=256")
    assert any("replicates" in notice and "rare" in notice for notice in shown.notices)


def test_the_figure_stops_where_the_slider_does():
    assert len(views.render("?n=10").figure.data[0].x) == 10


@pytest.mark.parametrize("link", RELEASED)
@pytest.mark.in_full
def test_a_released_link_opens_with_all_its_settings(link):
    shown = show(link)
    assert shown.notices == []
    kept, given = (set(each.partition("?")[2].split("&")) for each in (shown.link, link))
    assert {each.partition("=")[0] for each in given - kept} <= {"tab", "part"}


@pytest.mark.in_full
def test_merged_views_lead_to_their_successors():
    assert "d=250" in views.render("asian-option?tab=convergence&part=250&n=32").link
    assert "With d = 360" in views.render("sensitivity?tab=dimension&part=mortgage").finding


def test_every_declared_view_is_in_the_site_map_once_with_a_question_of_its_own():
    files = [p for p in (ROOT / "qmc/views/pages").glob("*/*.py") if b"\n@view(" in p.read_bytes()]
    assert len(files) == len(set(views.addresses())) == len({v.question for v in all_views()})
    for page in PAGES.values():
        assert (ROOT / "pages" / f"{page.name}.py").exists()
        for view in page.views:
            assert view.address.partition("?")[0] == page.address
            assert view.question.endswith("?")
            assert view.terms


def test_the_manuals_tables_are_those_of_the_declarations():
    for path, text in write_view_tables.rewritten(CachedWorksheet).items():
        assert path.read_text(encoding="utf-8") == text, "Run python -m scripts.write_view_tables"


def test_the_manuals_recipe_makes_a_view():
    [recipe] = re.findall(
        r"```python\n(import.*?)```",
        (ROOT / "docs/architecture.md").read_text(encoding="utf-8"),
        re.S,
    )
    exec(recipe, names := {})
    shown = run_view(names["line"], Ask(Settings(Memory({"n": "16"}))), Worksheet())
    assert shown.finding == "The worst interval is off by 0.0625."


# Reading the visitor's runs, and the downloads that are made from them.
FOR_MODEL_FILES = {"read_runs", "read_design", "analyze_runs", "analysis_html", "extend_design"}
FOR_MODEL_FILES |= {"inputs_text"}
PLANS = {"plan_checks", "plan_comparison"}


def test_views_compute_only_through_their_worksheet():
    """Sizes and plans of cost are settings, and a download is made only when it is asked for."""
    direct = {
        call.func.attr
        for path in (ROOT / "qmc/views/pages").glob("*/*.py")
        if path.parent.name in PAGES
        for call in ast.walk(ast.parse(path.read_bytes()))
        if isinstance(call, ast.Call)
        and isinstance(call.func, ast.Attribute)
        and re.fullmatch(r"qmc(\.[a-z]+)?", ast.unparse(call.func.value))
        and call.func.attr.islower()
    }
    assert direct <= {"size_ladder", *PLANS, "sampler_text", "audit_html", *FOR_MODEL_FILES}


def test_plots_only_draw():
    names = [m.name for m in pkgutil.iter_modules(plots.__path__) if m.name != "shortcuts"]
    for module in (importlib.import_module(f"qmc.plots.{name}") for name in names):
        imported = {
            name
            for name, each in vars(module).items()
            if (inspect.isfunction(each) and each.__module__.startswith("qmc."))
            and not each.__module__.startswith("qmc.plots")
        }
        # The first is only for a colour, and the next two only read a table's columns.
        assert imported <= {"cell_numbers", "fact", "doubtful_pairs", "warn"}, module
        assert "qmc" not in vars(module)


def test_public_figures_keep_their_names_and_signatures():
    assert inspect.signature(plots.walks_figure).return_annotation is go.Figure
    assert list(inspect.signature(plots.points_figure).parameters)[:2] == ["points", "dims"]
    assert pickle.loads(pickle.dumps(plots.walks_figure)) is plots.walks_figure
