"""Atomic file writes. Every file that the package saves goes through here."""

import errno
import filecmp
import os
import secrets
import stat
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from itertools import count
from pathlib import Path

from qmc.core.errors import QMCError, quote

FilePath = str | os.PathLike[str]

Objection = Callable[[Path], str | None]
"""Why a file must not be replaced, as in "is not a report", or None if it may be."""

_GLANCE, _MOST_LINKS = 2**14, 40
_NO_ROOM = {errno.ENOSPC, errno.EDQUOT, errno.EFBIG}


def save(path: FilePath, data: bytes, objection: Objection | None) -> None:
    """Write beside the file, and then rename. Links and permissions are kept.

    Pipes and devices are written to directly. With no `objection`, any file is replaced.
    """
    check_target(path, objection)
    with writing_to(path):
        if (descriptor := _descriptor(Path(path))) is not None:
            sys.stdout.flush()
            with open(descriptor, "wb", closefd=False) as stream:
                stream.write(data)
        elif os.path.exists(path) and not os.path.isfile(path):
            Path(path).write_bytes(data)
        else:
            real = Path(os.path.realpath(path))
            _replace(real, data, like=real)


def check_target(path: FilePath, objection: Objection | None) -> None:
    """Refuse what `save` would refuse. Call it before work that may be long."""
    if not isinstance(path, str | os.PathLike) or "\0" in os.fspath(path):
        raise QMCError(f"Expected the path of a file, but got {quote(repr(path))}.")
    name = quote(os.fspath(path), 200)
    with writing_to(path):
        if _descriptor(Path(path)) is not None:
            return
        real = Path(os.path.realpath(path))
        if real.is_dir() or not real.parent.is_dir() or not os.path.basename(path):
            raise QMCError(
                f"Cannot write {name}.",
                "Give the name of a file, in a folder that exists.",
                kind="cannot-write",
            )
        try:
            real.stat()
        except FileNotFoundError:
            return
        if not os.access(real, os.W_OK):  # A rename would ignore that.
            raise QMCError(
                f"Cannot write {name}, which is read-only.",
                "Give another name.",
                kind="cannot-write",
            )
        if objection and has_contents(real) and (reason := objection(real)):
            raise QMCError(
                f"This would overwrite {name}, which {reason}.",
                "Give another name, or delete that file first.",
                kind="cannot-write",
            )


def has_contents(path: Path) -> bool:
    """Whether `save` would replace anything."""
    return _descriptor(path) is None and path.is_file() and path.stat().st_size > 0


def keep_copy(path: Path) -> Path:
    """Copy runs.csv to runs.old-1.csv, or the next free number, unless such a copy is there."""
    names = (path.with_name(f"{path.stem}.old-{k}{path.suffix}") for k in count(1))
    while os.path.lexists(copy := next(names)):
        if copy.is_file() and filecmp.cmp(path, copy, shallow=False):
            return copy
    with writing_to(copy):
        _replace(copy, path.read_bytes(), like=path)
    return copy


def first_bytes(path: Path) -> bytes:
    """Enough of a file to tell its kind."""
    with path.open("rb") as file:
        return file.read(_GLANCE)


def is_same_file(first: FilePath, second: FilePath) -> bool:
    return os.path.isfile(first) and os.path.isfile(second) and os.path.samefile(first, second)


@contextmanager
def writing_to(path: FilePath) -> Iterator[None]:
    """Turn an `OSError` into a `QMCError` that names the file."""
    try:
        yield
    except BrokenPipeError:  # Commands exit quietly on this.
        raise
    except OSError as problem:
        remedy = "Make room, or write elsewhere" if problem.errno in _NO_ROOM else "Check the path"
        raise QMCError(
            f"Cannot write {quote(os.fspath(path), 200)}: {problem.strerror}.",
            f"{remedy}.",
            kind="cannot-write",
        ) from None


def _descriptor(path: Path) -> int | None:
    """The open file that a name such as /dev/stdout stands for, wherever the shell has sent it."""
    for _ in range(_MOST_LINKS):
        if path.name.isdecimal() and os.path.realpath(path.parent) == os.path.realpath("/dev/fd"):
            return int(path.name)
        if not path.is_symlink():
            break
        path = path.parent / path.readlink()
    return None


def _replace(path: Path, data: bytes, like: Path) -> None:
    draft = path.with_name(f".qmc-{secrets.token_hex(8)}.part")
    try:
        with draft.open("xb") as file:
            if like.exists():
                _copy_permissions(like.stat(), draft)
            file.write(data)
            file.flush()
            os.fsync(file.fileno())  # Some disks report only now that they are full.
        os.replace(draft, path)
    finally:
        draft.unlink(missing_ok=True)


def _copy_permissions(old: os.stat_result, draft: Path) -> None:
    """As far as the user and the file system allow."""
    if sys.platform != "win32":
        with suppress(OSError):
            os.chown(draft, -1, old.st_gid)
            os.chown(draft, old.st_uid, -1)
    with suppress(OSError):
        draft.chmod(stat.S_IMODE(old.st_mode))
