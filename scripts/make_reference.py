"""Write the reference from the docstrings: `python -m scripts.make_reference [FOLDER]`."""

import inspect
import pkgutil
import sys
from pathlib import Path
from typing import Any

import pdoc

import qmc
import qmc.plots
import qmc.views


def is_shown(member: pdoc.doc.Doc[Any]) -> bool:
    """What a class overrides is described once, with the class that introduces it."""
    if member.name == "__init__":
        return True
    if member.name.startswith("_"):
        return False
    owner = member.qualname.rpartition(".")[0]
    bases = pkgutil.resolve_name(f"{member.modulename}:{owner}").__mro__[1:] if owner else ()
    return not any(hasattr(base, member.name) for base in bases)


def parameters(function: pdoc.doc.Function) -> str:
    """Without annotations, since those of arrays expand to several lines."""
    given = function.signature.parameters.values()
    bare = [each.replace(annotation=each.empty) for each in given if each.name != "self"]
    return str(inspect.Signature(bare))


def main(folder: Path) -> None:
    subjects = [each for name in dir(qmc) if inspect.ismodule(each := getattr(qmc, name))]
    # pdoc documents `__all__`, which in these two also has the names that live elsewhere.
    for package in qmc, qmc.plots:
        vars(package)["__all__"] = [name for name in package.__all__ if name in dir(package)]
    template = Path(__file__).with_name("reference_template")
    pdoc.render.configure(docformat="numpy", show_source=False, template_directory=template)
    pdoc.render.env.tests["shown"] = is_shown
    pdoc.render.env.filters["parameters"] = parameters
    pages = [each.__name__ for each in (qmc, *subjects, qmc.plots, qmc.views)]
    pdoc.pdoc(*pages, output_directory=folder)
    print(f"Open {folder / 'qmc.html'}")


if __name__ == "__main__":
    main(Path(sys.argv[1] if sys.argv[1:] else "build/reference"))
