import ast
import doctest
import importlib
import pkgutil
import re
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest
from packaging.requirements import Requirement

import qmc
from qmc.core import compiled

ROOT = Path(__file__).parents[1]
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]


@pytest.mark.parametrize(
    ("file", "declared"),
    [
        ("requirements.txt", PROJECT["dependencies"]),
        ("requirements-dev.txt", PROJECT["optional-dependencies"]["dev"]),
        ("requirements-bench.txt", PROJECT["optional-dependencies"]["bench"]),
    ],
)
def test_pins_are_in_step_with_pyproject(file, declared):
    lines = (ROOT / file).read_text(encoding="utf-8").splitlines()
    pins = [Requirement(line) for line in lines if not line.startswith(("#", "-r"))]
    allowed = {each.name: each for each in map(Requirement, declared)}
    assert {pin.name for pin in pins} == allowed.keys()
    for pin in pins:
        [exact] = pin.specifier
        assert exact.operator == "=="
        assert exact.version in allowed[pin.name].specifier
        assert pin.marker == allowed[pin.name].marker


def test_importing_the_library_loads_neither_streamlit_nor_plotly():
    code = "import sys, qmc; print({'streamlit', 'plotly'} & set(sys.modules))"
    assert (
        subprocess.check_output([sys.executable, "-c", code], cwd=ROOT, encoding="utf-8")
        == "set()\n"
    )


def test_no_kernel_uses_numbas_own_threads():
    uses = [
        p
        for p in ROOT.glob("qmc/**/*.py")
        if re.search(r"prange|\bnjit\(", p.read_text(encoding="utf-8"))
    ]
    assert [path.name for path in uses] == ["compiled.py"]
    for decorate in compiled.kernel, compiled.summing_kernel, compiled.inlined_kernel:
        assert not decorate(lambda: 0).targetoptions.get("parallel")


def sources(pattern):
    folders = ["benchmarks", "pages", "qmc", "scripts", "tests"]
    return [path for folder in folders for path in (ROOT / folder).rglob(pattern)]


def test_text_is_read_and_written_with_a_stated_encoding():
    """Ruff sees this only where it can tell that an object is a path."""
    unstated = [
        f"{path.name}:{call.lineno}"
        for path in sources("*.py")
        for call in ast.walk(ast.parse(path.read_bytes()))
        if isinstance(call, ast.Call)
        and getattr(call.func, "attr", "") in {"read_text", "write_text"}
        and "encoding" not in [keyword.arg for keyword in call.keywords]
    ]
    assert unstated == []


def test_scripts_keep_to_what_plotly_documents_and_to_the_listed_markup():
    for path in sources("*.js"):
        assert not re.search(r"\._[a-z]|calcdata", path.read_text(encoding="utf-8")), path.name
    for path in (ROOT / "qmc/ui/assets").rglob("*.*"):
        assert "data-test" not in path.read_text(encoding="utf-8"), path.name


def test_docstring_examples():
    names = [each.name for each in pkgutil.walk_packages(qmc.__path__, "qmc.")]
    results = [
        doctest.testmod(importlib.import_module(name), extraglobs={"qmc": qmc})
        for name in names
        if not name.startswith("qmc.ui")
    ]
    assert sum(each.failed for each in results) == 0
    assert sum(each.attempted for each in results) > 40


@pytest.mark.parametrize("page", ["README.md", "docs/library.md", "docs/audit.md", "docs/model.md"])
def test_examples_in_the_manual_run(page):
    blocks = re.findall(
        r"```python\n(.*?)```", (ROOT / page).read_text(encoding="utf-8"), re.DOTALL
    )
    assert blocks
    names = {}
    for block in blocks:
        exec(block, names)


@pytest.mark.in_full
def test_the_reference_builds(tmp_path):
    command = [sys.executable, "-W", "error::UserWarning", "-m", "scripts.make_reference", tmp_path]
    subprocess.run(command, cwd=ROOT, check=True)
    front = (tmp_path / "qmc.html").read_text(encoding="utf-8")
    assert 'id="integrate"' in front
    assert "<strong>replicates</strong> (int, optional)" in front
    assert 'id="Leap"' not in front
    assert 'id="Leap"' in (tmp_path / "qmc/samplers.html").read_text(encoding="utf-8")


def test_links_between_manual_pages_resolve():
    for page in [ROOT / "README.md", *ROOT.glob("docs/*.md")]:
        for target in re.findall(r"\]\(([^)#]+)", page.read_text(encoding="utf-8")):
            assert (page.parent / target).exists(), f"{page.name} links to {target}"
