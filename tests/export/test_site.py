import errno
import json
import os
import sys
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from functools import partial
from itertools import product
from pathlib import Path
from urllib.parse import urlencode

import pytest
from scipy.stats import qmc as scipy_qmc

import qmc
from qmc.commands.site import run
from qmc.export import steps
from qmc.export.moves import arrive
from qmc.export.offers import control_keys, offered
from qmc.files.folders import MANIFEST, save_folder
from qmc.plots.figure_json import figure_json
from qmc.views import render
from qmc.views.course.lessons.format import Scene, Task, shipped
from qmc.views.course.lessons.goals import Goal
from qmc.views.course.lessons.places import places
from qmc.views.kit.settings import Memory
from qmc.views.kit.tables import csv_file
from qmc.views.kit.worksheet import Worksheet
from qmc.views.marking import missing
from tests.export.reading import lesson_file, page_of, text_of

SIZES = Scene(
    "Sizes",
    "nets",
    {"tab": "boxes", "sampler": "sobol", "d": "3", "n": "16"},
    controls=("n", "sampler"),
    values={"sampler": ("sobol", "faure"), "n": ("8", "32")},
)
PAIRS = Scene("Pairs", "projections", {"sampler": "halton", "d": "7", "n": "40"})
HEAVY = Scene(
    "Heavy",
    "convergence",
    {"n": "64", "replicates": "32", "sampler2": "none", "sampler3": "none"},
    controls=("n",),
    values={"n": ("1048576",)},
)
SMALL = Scene("Small", "lattices", {"n": "5"})
LATTICE = Task(
    "Best of 13",
    "lattices",
    {"n": "13", "generator": "1"},
    goals=(Goal("zaremba", ">=", 5),),
    pinned=("n",),
    controls=("generator",),
    values={"generator": "all"},
)
ZAREMBA_13 = (Goal("zaremba", ">=", 13),)
EMPTY_BOX = Task(
    "An empty box",
    "nets",
    {"sampler": "sobol", "d": "5", "x": "4", "y": "5", "n": "64", "columns": "8", "rows": "8"},
    goals=(Goal("emptiest", "=", 0), Goal("boxes", "<=", 64)),
    pinned=("sampler", "d", "x", "y", "n"),
)
LATE = Scene(
    "Late",
    "points",
    {"sampler": "iid", "n": "16"},
    controls=("sampler", "shuffle"),
    values={"sampler": ("halton-random",), "shuffle": "all"},
)
FIND = Task(
    "A good pair",
    "projections",
    PAIRS.settings,
    goals=(Goal("score", "<", 0.6),),
    controls=("x", "y"),
)


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    folder = tmp_path_factory.mktemp("lessons")
    source = lesson_file(folder, SIZES, PAIRS, HEAVY, tasks=(LATTICE, FIND), name="My Wéek 1.toml")
    assert run([str(folder / "new" / "site"), str(source)]) == 0
    return folder / "new" / "site"


@pytest.fixture
def page(site):
    return page_of(site, "my-week-1")


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def test_a_control_offers_the_values_that_suit_those_before_it(page):
    assert [each["key"] for each in page.tables[0]["controls"]] == ["sampler", "n"]
    sobol, faure = ({n for s, n in page.states(0) if s == name} for name in ("sobol", "faure"))
    assert (sobol, faure) == ({"8", "16", "32"}, {"9", "27"})
    assert next(iter(page.states(0))) == ("sobol", "16")


@pytest.mark.parametrize("k", [0, 1, 3])
def test_every_state_is_what_its_link_renders(page, k):
    keys = [each["key"] for each in page.tables[k]["controls"]]
    for values, state in page.states(k).items():
        shown = render(state["link"])
        assert [shown.settings.query[key] for key in keys] == list(values)
        assert state["chart"]["figure"] == figure_json(shown.result.figure)
        assert text_of(state["takeaway"]) == shown.takeaway
        assert text_of(state["finding"]) == shown.finding
        assert (state["code"], state["notices"]) == (shown.code, shown.notices)
        assert page.piece(state["data"]) == csv_file(shown.data)


def test_a_pinned_pair_has_the_verdict_of_its_own_link(page):
    state = page.states(1)[()]
    pairs = json.loads(page.piece(state["pairs"]))
    assert len(pairs) == 21
    for key in list(pairs)[::4]:
        x, y = (int(j) + 1 for j in key.split(","))
        shown = render(f"projections?{urlencode(PAIRS.settings)}&x={x}&y={y}")
        assert text_of(pairs[key]["takeaway"]) == shown.takeaway
        assert shown.finding.startswith(text_of(pairs[key]["finding"]))


def test_a_state_that_is_refused_gives_the_reason(page):
    refused = page.states(2)["1048576",]
    assert "chart" not in refused
    with pytest.raises(qmc.QMCError) as problem:
        render(refused["link"])
    assert str(problem.value) in refused["notices"][0]


def test_a_task_is_solved_by_just_the_right_states(page):
    def zaremba(z):
        waves = [(a, b) for a, b in product(range(-13, 14), repeat=2) if a or b]
        return min(max(1, abs(a)) * max(1, abs(b)) for a, b in waves if (a + b * z) % 13 == 0)

    solved = {int(z) for (z,), state in page.states(3).items() if state["isSolved"]}
    assert solved == {z for z in range(1, 13) if zaremba(z) >= 5} == {5, 8}

    scores = qmc.pair_scores(scipy_qmc.Halton(7, scramble=False).random(40))
    pairs = json.loads(page.piece(page.states(4)[()]["pairs"]))
    found = {key: words["isSolved"] for key, words in pairs.items()}
    assert found == {f"{i},{j}": scores[i, j] < 0.6 for i in range(7) for j in range(i + 1, 7)}
    assert set(found.values()) == {True, False}


@pytest.mark.parametrize(
    ("task", "keys"),
    [
        (replace(LATTICE, settings={"n": "34", "generator": "1"}, goals=ZAREMBA_13), ["generator"]),
        (EMPTY_BOX, ["columns", "rows"]),
    ],
)
def test_a_task_that_names_no_controls_gets_one_or_two_that_solve_it(tmp_path, task, keys):
    source = lesson_file(tmp_path, tasks=(replace(task, controls=(), values={}),))
    assert source.read_text(encoding="utf-8").startswith("format = 2")
    assert run([str(tmp_path / "site"), str(source)]) == 0
    page = page_of(tmp_path / "site", "mine")
    assert [each["key"] for each in page.tables[0]["controls"]] == keys
    assert {state["isSolved"] for state in page.states(0).values()} == {True, False}


def test_misspelt_settings_and_values_are_mentioned(tmp_path, capsys):
    values = {"sampler": ("sobol",), "n": ("16", "many")}
    scene = replace(SIZES, settings=SIZES.settings | {"sampelr": "iid", "d": "no"}, values=values)
    assert run([str(tmp_path / "site"), str(lesson_file(tmp_path, scene))]) == 0
    said = [line for line in capsys.readouterr().err.splitlines() if "Sizes" in line]
    assert len(said) == 3
    assert all(word in "".join(said) for word in ("“sampelr”", "“d=no”", "“n = many”"))


def test_slow_states_are_told_of_before_the_work(tmp_path, capsys, monkeypatch):
    monkeypatch.setattr(steps, "_LONG_WAIT", 0)
    scene = replace(SMALL, controls=("generator",), values={"generator": "all"})
    assert run([str(tmp_path / "site"), str(lesson_file(tmp_path, scene))]) == 0
    assert "“Small”, has 4 states of about" in capsys.readouterr().err.splitlines()[1]


def test_what_a_killed_build_left_is_cleared(tmp_path):
    (tmp_path / ".qmc-draft-ab12cd_4" / "data").mkdir(parents=True)
    save_folder(tmp_path, {"index.html": b"new"})
    assert {path.name for path in tmp_path.iterdir()} == {"index.html", MANIFEST}


@pytest.mark.skipif(sys.platform == "win32", reason="It cannot lock a folder.")
def test_builds_at_once_leave_one_whole_site(tmp_path):
    sites = [
        {"index.html": bytes([k]), **{f"data/{k}-{j}.js": b"" for j in range(50)}} for k in range(4)
    ]
    with ThreadPoolExecutor(4) as pool:
        list(pool.map(partial(save_folder, tmp_path), sites))
    found = {
        path.relative_to(tmp_path).as_posix(): data for path, data in contents(tmp_path).items()
    }
    del found[MANIFEST]
    assert found in sites


def test_every_address_leads_to_a_file_of_the_site(site):
    listed = set(json.loads((site / MANIFEST).read_bytes())["files"])
    assert listed | {MANIFEST} == {path.relative_to(site).as_posix() for path in contents(site)}
    for name in "index", "my-week-1", "glossary":
        files = {each.partition("#")[0] for each in page_of(site, name).addresses}
        assert {each for each in files if each and not each.startswith("data:")} <= listed


def test_a_lecturers_text_stays_text_on_every_page(tmp_path):
    text = '"></script><b id="mine">*a* & [b](c)</b>'
    task = replace(LATTICE, title=text, question=text, text=text, hint=text)
    task = replace(task, values={"generator": ("5",)})
    source = lesson_file(tmp_path, replace(SMALL, title=text), title=text, tasks=(task,))
    assert run([str(tmp_path / "site"), str(source)]) == 0
    for name in "index", "mine":
        page = page_of(tmp_path / "site", name)
        assert text in page.words
        assert "b" not in [tag for tag, _ in page.elements]
    assert text_of(page.states(1)["5",]["mark"]) == f"✓ Solved. {text}"


@pytest.mark.parametrize(
    ("step", "message"),
    [
        (replace(LATTICE, values={"generator": ("2",)}), "is solved by none of its 2 states"),
        (replace(LATTICE, settings={"n": "13", "generator": "5"}), "is solved as it opens"),
        (replace(SMALL, controls=("seed",), values={"seed": "all"}), "the limit is 1,000"),
        (LATE, "the limit is 1,000"),
        (replace(LATTICE, goals=(Goal("star", "<", 1),)), "asks for star, but its view measures"),
        (
            replace(SIZES, values=dict.fromkeys(["n", "sampler"], tuple(map(str, range(40))))),
            "has at least 1,600 states",
        ),
    ],
)
def test_a_failed_build_names_the_step_and_leaves_the_old_site_whole(
    site, tmp_path, capsys, step, message
):
    is_task, before = isinstance(step, Task), contents(site)
    source = lesson_file(tmp_path, *[step][is_task:], tasks=(step,) * is_task)
    for folder in site, tmp_path / "new":
        assert run([str(folder), str(source)]) == 2
        said = capsys.readouterr().err.splitlines()[-1]
        assert step.title in said
        assert message in said
    assert contents(site) == before
    assert not (tmp_path / "new").exists()


def test_it_writes_only_where_it_may_and_keeps_what_the_user_added(tmp_path, capsys, monkeypatch):
    folder, source = tmp_path / "site", lesson_file(tmp_path, SMALL)
    (tmp_path / "other").mkdir()
    (tmp_path / "other" / "index.html").write_bytes(b"mine")
    before = contents(tmp_path)
    for target in tmp_path / "other", tmp_path, source, source / "within":
        assert run([str(target), str(source)]) == 2
    assert contents(tmp_path) == before

    folder.mkdir()
    assert run([str(folder), str(source)]) == 0
    for name in "CNAME", "data/notes.txt", "second.html":
        (folder / name).write_bytes(b"mine")
    before, second = contents(folder), lesson_file(tmp_path, PAIRS, name="second.toml")
    assert run([str(folder), str(second)]) == 2
    assert "second.html”, which is not ours" in capsys.readouterr().err

    def full_disk(path, data):
        raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))

    third = lesson_file(tmp_path, replace(SMALL, settings={"n": "8"}), name="third.toml")
    with monkeypatch.context() as patched:
        patched.setattr(Path, "write_bytes", full_disk)
        assert run([str(folder), str(third)]) == 2
    assert contents(folder) == before

    listed = json.loads((folder / MANIFEST).read_bytes())
    listed["files"] += ["../mine.toml", str(source)]
    (folder / MANIFEST).write_text(json.dumps(listed), encoding="utf-8")
    assert run([str(folder), str(third)]) == 0
    assert source.exists()
    assert not (folder / "mine.html").exists()
    assert all((folder / name).read_bytes() == b"mine" for name in ("CNAME", "data/notes.txt"))


@pytest.mark.in_full
def test_several_processes_write_the_same_files(site, tmp_path, monkeypatch):
    monkeypatch.setattr(steps, "_FEWEST_FOR_PROCESSES", 0)
    monkeypatch.setattr(steps, "WORKERS", 2)
    assert run([str(tmp_path), str(site.parents[1] / "My Wéek 1.toml")]) == 0
    assert sorted(contents(tmp_path).values()) == sorted(contents(site).values())


def solutions(visit, keys, count):
    if not keys:
        yield not isinstance(visit.shown, str) and not missing(visit.place.scene, visit.shown)
        return
    for text in reversed(offered(visit, keys[0], count)):
        yield from solutions(visit if text is None else visit.moved(keys[0], text), keys[1:], count)


@pytest.mark.in_full
@pytest.mark.parametrize("key", [key for key, lesson in shipped().items() if lesson.tasks])
def test_each_shipped_task_can_be_solved_with_the_values_that_it_offers(key):
    for place in places(key, shipped()[key])[len(shipped()[key].scenes) :]:
        first = arrive(place, Memory(), Worksheet)
        keys = control_keys(first)
        assert any(solutions(first, keys, len(keys))), place.scene.title
