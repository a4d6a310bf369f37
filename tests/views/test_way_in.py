"""What a newcomer is shown first."""

from itertools import groupby
from urllib.parse import urlencode

from qmc.views import addresses
from qmc.views.course.lessons.format import GALLERY, shipped
from qmc.views.kit.catalog import SAMPLERS
from qmc.views.pages.sitemap import PAGES
from qmc.views.rendering import open_link
from tests.views.showing import show


def views_of(*keys):
    scenes = [scene for key in keys for scene in shipped()[key].scenes if scene.has_figure]
    return {open_link(f"{s.page}?{urlencode(s.settings)}")[0].address for s in scenes}


def test_about_thirty_views_are_core_and_every_page_opens_on_one():
    core = addresses(core=True)
    assert 25 <= len(core) <= 35
    assert core == [each for each in addresses() if each in core]
    for page in (page for page in PAGES.values() if page.views):
        assert page.views[0].address in core
        assert set(page.core_tabs) <= {view.place.get("tab") for view in page.views}


def test_the_first_lesson_stays_among_the_core_views():
    assert next(iter(shipped())) == "start"
    assert views_of("start") <= set(addresses(core=True))


def test_the_lessons_reach_triples_the_playground_and_the_indices():
    reached = views_of(*shipped().keys() - {GALLERY})
    assert {"projections?tab=triples", "playground", "sensitivity?tab=indices"} <= reached


def test_the_menu_of_samplers_is_by_family_and_figures_have_the_bare_name():
    shown = show("points?sampler=korobov&n=61")
    menu = shown.settings.asked["sampler"].options
    families = [family for family, _ in groupby(SAMPLERS[k].family for k in menu if k in SAMPLERS)]
    assert len(families) == len(set(families)) > 4
    assert list(menu)[:3] == ["iid", "sobol", "halton"]
    assert menu["korobov"] == "Lattices · Korobov lattice"
    assert "Lattices ·" not in f"{shown.finding} {shown.result.figure['layout']}"
