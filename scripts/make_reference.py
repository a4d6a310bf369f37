"""Write the reference from the docstrings: `python -m scripts.make_reference [FOLDER]`."""

import inspect
import sys
from pathlib import Path

import pdoc

import qmc
import qmc.plots
import qmc.views


def main(folder: Path) -> None:
    subjects = [each for name in dir(qmc) if inspect.ismodule(each := getattr(qmc, name))]
    # pdoc documents `__all__`, which in these two also has the names that live elsewhere.
    for package in qmc, qmc.plots:
        package.__dict__["__all__"] = [name for name in package.__all__ if name in dir(package)]
    pdoc.render.configure(docformat="numpy", show_source=False)
    pages = [each.__name__ for each in (qmc, *subjects, qmc.plots, qmc.views)]
    pdoc.pdoc(*pages, output_directory=folder)
    print(f"Open {folder / 'qmc.html'}")


if __name__ == "__main__":
    main(Path(sys.argv[1] if sys.argv[1:] else "build/reference"))
