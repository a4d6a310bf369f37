"""What would take minutes or gigabytes is refused, in a process that has neither to spend."""

import subprocess
import sys

import pytest

import qmc
from qmc.integrands.formula.inputs import parse_inputs
from qmc.integrands.formula.integrand import value_cost
from qmc.views import render
from qmc.views.course.lessons.format import Lesson, Scene, lesson_text, read_lesson
from qmc.views.kit.refusals import Refusal
from qmc.views.kit.slow_formulas import check_runs

# The caps are set after the imports, and beyond what those took.
CAPPED = """
import resource, sys, tempfile, time
import scipy.stats
import qmc, qmc.views
from qmc.views.course.lessons.format import read_lesson
from qmc.views.course.lessons.browser_storage import BrowserStorage

size = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
resource.setrlimit(resource.RLIMIT_AS, (size + 2**29,) * 2)
resource.setrlimit(resource.RLIMIT_CPU, (int(time.process_time()) + 30,) * 2)

def refused(words, call, *args, **options):
    try:
        call(*args, **options)
    except qmc.QMCError as problem:
        assert words in str(problem), problem
    else:
        sys.exit(f"Accepted: {str(args)[:200]}")
"""
LESSONS = r'''
key = ".".join("a" * 20_000)
for text, words in [
    (f"{key} = 1", "dotted parts"),
    (f"[{key}]", "dotted parts"),
    (f"[[{key}]]", "dotted parts"),
    (f"x = {{ {key} = 1 }}", "dotted parts"),
    (" . ".join(['"a"', "'#'"] * 20_000) + " = 1", "dotted parts"),
    ('x = """a\\"""\n""""\n' + f"{key} = 1", "dotted parts"),
    ("x = " + "[" * 500_000, "brackets"),
    ("x = " + "{a = " * 100_000, "brackets"),
    ("x = 0x" + "f" * 900_000, "number of over"),
    ("x = " + "9" * 900_000, "number of over"),
    ("".join(f"k{k}.a.a.a.a.a.a.a.a=1\n" for k in range(40_000)), "Split the lesson"),
    ("x = " + '"\\' * 400_000, "not valid TOML"),
]:
    text = f"format = 1\n{text}\n"
    refused(words, read_lesson, text.encode())
    kept = BrowserStorage()
    kept.receive({"lesson": text})
    assert words in kept.unreadable
    with tempfile.NamedTemporaryFile("w") as file:
        print(text, file=file, flush=True)
        refused(words, qmc.views.export, lesson=file.name)
'''
LINKS = r"""
large = "convergence?n=1048576&replicates=30&sampler2=none&sampler3=none&formula="
many = ";".join(f"a{j} 2 3 beta" for j in range(50))
for link in [
    large + "a*b&inputs=a 2 3 beta; b 0.5 2 gamma",
    large + "a*b&inputs=a 0 1 0 1 truncnorm; b 0 1 0 1 truncnorm",
    large + "*".join(["gamma(x1)", "sin(x2)"] * 50),
    "convergence?n=64&formula=a&inputs=a 1e15 1e14 beta",
    f"sensitivity?tab=indices&n=16384&formula=a1&inputs={many}",
    f"sensitivity?tab=effects&part=interactions&formula=a1&inputs={many}",
    f"sensitivity?tab=meeting&formula=a1&inputs={many}",
    "model?tab=design&runs=100000&inputs=a 1e15 1e14 beta; b 0 1",
]:
    refused("are slow", qmc.views.render, link)
"""
FILES = r"""
refused("characters", qmc.read_inputs, b" " * 1_000_000 + b"x")
refused("two numbers", qmc.read_inputs, (b"min max x " * 100 + b"\n") * 200 + b"a 1")
refused("never ends", qmc.read_points, b'x","y\n' * 1_000_000)
"""


@pytest.mark.skipif(sys.platform != "linux", reason="The caps are Linux's.")
@pytest.mark.in_full
def test_each_is_refused_under_a_cap_on_memory_and_processor_time():
    code = CAPPED + LESSONS + LINKS + FILES
    done = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stderr[-2000:]


def test_dots_and_brackets_in_a_lessons_words_are_only_words():
    words = '[{"a".' * 50 + "'''#\\"
    lesson = Lesson(words, (Scene(words, "points", {"sampler": words}, text="." * 600),))
    assert read_lesson(f"# {words}\n{lesson_text(lesson)}".encode()) == lesson


def test_an_ordinary_formula_counts_as_its_inputs():
    assert value_cost(qmc.Formula("exp(a) * sin(b)^3", inputs="a 0 1 norm; b 0 1 lognorm")) == 2
    assert value_cost(qmc.Formula("prod(1 + cos(x)/j^2)", 360)) == 360


def test_the_remedy_is_the_largest_n_within_the_limit():
    inputs = "a 2 3 beta; b 0.5 2 gamma"
    with pytest.raises(Refusal) as refusal:
        render(f"convergence?n=1048576&replicates=30&formula=a*b&inputs={inputs}")
    n = int(refusal.value.remedies[0].choices["n"])
    assert 2**25 < n * 30 * value_cost(qmc.Formula("a*b", inputs=inputs)) <= 2**26


def test_a_design_is_limited_by_its_quantiles():
    check_runs(parse_inputs("a 2 3 beta; b 0 1").inputs, "a*b", 100_000, "model")
    with pytest.raises(Refusal, match="are slow"):
        check_runs(parse_inputs("a 1e15 1e14 beta; b 0 1").inputs, "", 100_000, "model")
