"""Finding the function that FILE.py:NAME names, for whoever starts the dashboard."""

import keyword
import sys
from importlib.util import find_spec
from pathlib import Path
from types import ModuleType

from qmc.core.errors import QMCError, quote
from qmc.files.source import load
from qmc.views.kit.own_function.calls import in_a_line
from qmc.views.kit.own_function.one_thread import on_the_one_thread

_LONGEST_PATH, _MOST_LISTED = 200, 6
_OUR_OWN_MODULE = "app"  # Streamlit imports app.py under this name.


def load_function(text: str) -> tuple[object, str, str]:
    """The function, its name, and the Python that defines that name."""
    file, _, name = text.rpartition(":")
    if not (file and name.isidentifier()):
        raise QMCError(
            f"--integrand needs a file and a name, but is {quote(text, _LONGEST_PATH)}.",
            "Write it as model.py:payoff.",
        )
    path, source = Path(file), load(file)
    # What the file opens, such as a database, may work only on the thread that opened it.
    module = on_the_one_thread(lambda: _run_file(path, source))
    if not callable(found := vars(module).get(name)):
        own = [
            key
            for key, each in vars(module).items()
            if callable(each) and getattr(each, "__module__", "") == module.__name__
        ]
        raise QMCError(
            f"{quote(file, _LONGEST_PATH)} has no function {quote(name)}.",
            f"It has {', '.join(own[:_MOST_LISTED])}." if own else "Define it at the top level.",
        )
    return found, name, _setup(path, name)


def _run_file(path: Path, source: bytes) -> ModuleType:
    """From its source, since Python's cache of byte code can miss a quick edit."""
    is_free = _is_importable(path) and path.stem not in {*sys.modules, _OUR_OWN_MODULE}
    module = ModuleType(path.stem if is_free and not find_spec(path.stem) else "qmc_integrand")
    module.__file__ = file = str(path.resolve())
    sys.modules[module.__name__] = module
    sys.path.append(str(path.resolve().parent))  # For its neighbours. Last, so as to hide nothing.
    arguments, sys.argv = sys.argv, [str(path)]  # It may read them, and ours are not for it.
    try:
        exec(compile(source, file, "exec", dont_inherit=True), vars(module))
    except BaseException as problem:
        raise QMCError(
            f"Running {quote(str(path), _LONGEST_PATH)} raised {in_a_line(problem, file)}."
        ) from None
    finally:
        sys.argv = arguments
    return module


def _is_importable(path: Path) -> bool:
    return path.suffix == ".py" and path.stem.isidentifier() and not keyword.iskeyword(path.stem)


def _setup(path: Path, name: str) -> str:
    """For a program that runs in the folder where the dashboard was started."""
    lines = []
    if path.resolve().parent != Path.cwd():
        lines = ["import sys", f"sys.path.insert(0, {str(path.parent)!r})"]
    if _is_importable(path):
        return "\n".join([*lines, f"from {path.stem} import {name}"])
    return "\n".join(["import runpy", *lines, f"{name} = runpy.run_path({str(path)!r})[{name!r}]"])
