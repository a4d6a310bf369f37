"""The names in front, the subjects' names, and those that were released.

`released_names.txt` has each with its parameters, where `=` marks one with a default. Add lines,
and never change one.
"""

import importlib
import inspect
import pkgutil
import re
from pathlib import Path

import pytest

import qmc
from qmc.core.names import public_name

ROOT = Path(__file__).parents[1]
RELEASED = Path(__file__).with_name("released_names.txt").read_text(encoding="utf-8").splitlines()
SHOWN = {name: getattr(qmc, name) for name in dir(qmc) if not name.startswith("_")}
SUBJECTS = [each for each in SHOWN.values() if inspect.ismodule(each)]
FRONT = {name: each for name, each in SHOWN.items() if not inspect.ismodule(each)}
HOMES = {name: subject for subject in SUBJECTS for name in subject.__all__}


def accepts(function, released):
    """Whether every call that the released parameters allowed still binds each to its name."""
    by_place, _, by_name = (re.findall(r"(\w+)(=?)", part) for part in released.partition("*"))
    now = inspect.signature(function).parameters
    places = [name for name, each in now.items() if each.kind == each.POSITIONAL_OR_KEYWORD]
    needed = {name for name, each in now.items() if each.default is each.empty}
    return (
        places[: len(by_place)] == [name for name, _ in by_place]
        and all(name in now for name, _ in by_name)
        and needed <= {name for name, has_default in by_place + by_name if not has_default}
    )


def test_a_changed_parameter_is_noticed():
    assert accepts(lambda a, b=0, c=0, *, d=0, e=0: 0, "a, b=, *, d=")
    assert not accepts(lambda a, c=0, b=0: 0, "a, b=")
    assert not accepts(lambda a, b: 0, "a, b=")
    assert not accepts(lambda a, *, b=0: 0, "a, b=")
    assert not accepts(lambda a: 0, "a, *, b=")


@pytest.mark.filterwarnings("error")
def test_every_released_name_takes_its_released_parameters():
    broken = []
    for line in RELEASED:
        name, bracket, parameters = line.partition("(")
        found = pkgutil.resolve_name(name)
        if bracket and not accepts(found, parameters):
            broken.append(line)
    assert broken == []


@pytest.mark.filterwarnings("error")
def test_a_star_imports_every_released_name():
    imported = {}
    exec("from qmc import *", imported)
    released = {line.partition("(")[0].split(".")[1] for line in RELEASED} - {"plots", "views"}
    assert released <= imported.keys()
    assert imported["Leap"] is qmc.samplers.Leap
    assert not hasattr(qmc, "Leep")


def test_the_views_need_no_import_of_their_own():
    assert qmc.__getattr__("views") is importlib.import_module("qmc.views")


def test_the_front_is_small_and_every_name_has_one_home():
    assert len(SHOWN) <= 100
    assert sorted(qmc.__all__) == sorted([*FRONT, *(n for each in SUBJECTS for n in each.__all__)])
    assert len(set(qmc.__all__)) == len(qmc.__all__)


def test_no_name_hides_a_module():
    for subject in SUBJECTS:
        modules = {each.name for each in pkgutil.iter_modules(subject.__path__)}
        assert not modules & set(subject.__all__)


def test_code_is_written_with_qualified_names():
    assert qmc.Attempt is qmc.integration.ToleranceResult
    for name in set(qmc.__all__) - {"Attempt"}:
        assert public_name(getattr(qmc, name)) == f"{HOMES.get(name, qmc).__name__}.{name}"
    assert repr(qmc.Shift(qmc.Leap(qmc.Sobol(2), 3))) == (
        "qmc.Shift(qmc.samplers.Leap(qmc.Sobol(2), 3))"
    )


def test_messages_examples_and_the_manual_use_qualified_names():
    """mypy sees to the code itself."""
    paths = [*ROOT.glob("qmc/**/*.py"), *ROOT.glob("qmc/**/*.toml"), *ROOT.glob("docs/*.md")]
    unqualified = [
        f"{path.name}: {name}"
        for path in [*paths, ROOT / "README.md"]
        for name in re.findall(r"(?<![\w.])qmc\.(\w+)", path.read_text(encoding="utf-8"))
        if name in HOMES
    ]
    assert unqualified == []


def entries(described, title):
    """The headings in one section of a docstring that have a description under them."""
    section = re.search(rf"^{title}\n-+\n(.*?)(\n\n|\Z)", inspect.getdoc(described), re.M | re.S)
    return re.findall(r"^(\S.*)\n {4}\S", section[1], re.M) if section else []


@pytest.mark.parametrize("name", [*FRONT, "Sampler.points", "Estimate.interval"])
def test_a_front_name_describes_its_parameters_and_result(name):
    described = pkgutil.resolve_name(f"qmc.{name}")
    assert described.__doc__
    if inspect.isclass(described) and not inspect.isfunction(described.__init__):
        return
    signature = inspect.signature(described)
    headings = entries(described, "Parameters")
    listed = [each for heading in headings for each in heading.split(" : ")[0].split(", ")]
    assert listed == [each for each in signature.parameters if each != "self"]
    assert bool(entries(described, "Returns")) == (signature.return_annotation is not None)


def test_the_manual_lists_the_front_names():
    manual = (ROOT / "docs/library.md").read_text(encoding="utf-8")
    table = manual.partition("## The names in front")[2].partition("\n## ")[0]
    assert sorted(re.findall(r"`(\w+)`", table)) == sorted(FRONT)
