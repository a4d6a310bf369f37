"""Writing a folder of files, in place of those that an earlier run wrote there."""

import json
import os
import re
import shutil
import sys
import tempfile
from collections.abc import Iterable, Iterator, Mapping
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

from qmc.core.errors import QMCError, quote
from qmc.files.saving import FilePath, save, writing_to

MANIFEST = "qmc-site.json"
"""It lists the files that were written, and so tells them from those that the user has added."""
_DRAFT = ".qmc-draft-"
_DRAFTS = re.compile(r"\.qmc-(draft-\w{8}|[0-9a-f]{16}\.part)")
"""What a build that is killed may leave."""
_PLAIN_PATH = re.compile(r"(\w+/)?\.?\w[\w.-]*")


def check_folder(folder: FilePath) -> set[str]:
    """Refuse a folder that is neither new, nor empty, nor ours. Gives the files that are ours."""
    path, name = Path(folder), quote(os.fspath(folder), 200)
    with writing_to(folder):
        nearest = next(each for each in [path, *path.absolute().parents] if os.path.lexists(each))
        if not os.fspath(folder) or not nearest.is_dir():
            cause = (
                f"Cannot write a folder at {name}, since {quote(str(nearest), 200)} is no folder."
            )
            cause = cause if os.fspath(folder) else "The folder has no name."
            raise QMCError(cause, "Give another name.", kind="cannot-write")
        if not os.access(nearest, os.W_OK):
            cause = f"Cannot write in {quote(str(nearest), 200)}, which is read-only."
            raise QMCError(cause, "Give another folder.", kind="cannot-write")
        if nearest != path or all(_DRAFTS.fullmatch(each.name) for each in path.iterdir()):
            return set()
    with suppress(OSError, ValueError, LookupError, TypeError):
        listed = json.loads((path / MANIFEST).read_bytes())["files"]
        return {each for each in listed if _PLAIN_PATH.fullmatch(each)}
    raise QMCError(
        f"The folder {name} is not empty, and is not a site that was made by this command.",
        "Give a new or an empty folder.",
        kind="cannot-write",
    )


def save_folder(folder: FilePath, files: Mapping[str, bytes]) -> None:
    """Write all the files aside, and then move them in. Files that the user has added stay.

    Pages go last and old files are deleted after that, so every page works at every moment.
    """
    check_folder(folder)
    path = Path(folder)
    with writing_to(folder):
        is_new = not path.exists()
        path.mkdir(parents=True, exist_ok=True)
        try:
            with _alone_in(path):
                _replace_files(path, files)
        finally:
            if is_new and not any(path.iterdir()):
                path.rmdir()


@contextmanager
def _alone_in(folder: Path) -> Iterator[None]:
    """Wait for any other build that is writing there, where the system can lock a folder."""
    with ExitStack() as held:
        if sys.platform != "win32":
            import fcntl

            with suppress(OSError):
                descriptor = os.open(folder, os.O_RDONLY)
                held.callback(os.close, descriptor)
                fcntl.flock(descriptor, fcntl.LOCK_EX)
        yield


def _replace_files(path: Path, files: Mapping[str, bytes]) -> None:
    old = check_folder(path)
    if foreign := [name for name in files.keys() - old if os.path.lexists(path / name)]:
        raise QMCError(
            f"This would overwrite {quote(str(path / min(foreign)), 200)}, which is not ours.",
            "Move that file away first.",
            kind="cannot-write",
        )
    for left in path.glob(f"{_DRAFT}*"):
        if _DRAFTS.fullmatch(left.name):
            shutil.rmtree(left, ignore_errors=True)
    with tempfile.TemporaryDirectory(prefix=_DRAFT, dir=path, ignore_cleanup_errors=True) as aside:
        draft = Path(aside)
        for name, data in files.items():
            (draft / name).parent.mkdir(exist_ok=True)
            (draft / name).write_bytes(data)
        _list_files(path, old | files.keys())
        for name in sorted(files, key=lambda name: name.endswith(".html")):
            (path / name).parent.mkdir(exist_ok=True)
            os.replace(draft / name, path / name)
    for name in old - files.keys():
        (path / name).unlink(missing_ok=True)
    _list_files(path, files)


def _list_files(folder: Path, names: Iterable[str]) -> None:
    save(folder / MANIFEST, json.dumps({"format": 1, "files": sorted(names)}).encode(), None)
