import errno
import os
import runpy
import shutil
import subprocess
import sys

import numba
import pytest

KERNEL = """
from qmc.core.compiled import kernel
{imports}

@kernel
def {name}():
    return {result}
"""


@pytest.mark.in_full
def test_a_cached_kernel_notices_a_change_two_files_away(tmp_path):
    def write(name, result, imports=""):
        text = KERNEL.format(name=name, result=result, imports=imports)
        (tmp_path / f"{name}.py").write_text(text, encoding="utf-8")

    write("middle", "inner()", "from inner import inner")
    write("outer", "middle()", "from middle import middle")
    for number in "1", "22":
        write("inner", number)
        printed = subprocess.check_output(
            [sys.executable, "-c", "from outer import outer; print(outer())"],
            env=os.environ | {"PYTHONPATH": str(tmp_path)},
            encoding="utf-8",
        )
        assert printed.strip() == number


@pytest.fixture
def start(tmp_path, monkeypatch):
    """Run a kernel as a new process would. Gives its result, and whether the cache held it."""
    monkeypatch.setattr(numba.config, "CACHE_DIR", str(tmp_path / "cache"))
    source = tmp_path / "answer.py"

    def run(result=42, before_call=lambda: None):
        text = KERNEL.format(name="answer", result=result, imports="")
        if not source.exists() or source.read_text(encoding="utf-8") != text:
            source.write_text(text, encoding="utf-8")
        answer = runpy.run_path(str(source), run_name=__name__)["answer"]
        before_call()
        return answer(), bool(answer.stats.cache_hits)

    return run


def flip_a_bit_of_code(data):
    middle = len(data) // 3
    return data[:middle] + bytes([data[middle] ^ 1]) + data[middle + 1 :]


@pytest.mark.parametrize(
    ("suffix", "damage"),
    [
        *((suffix, lambda data: b"") for suffix in ("nbi", "nbc")),
        *((suffix, lambda data: data[: len(data) // 2]) for suffix in ("nbi", "nbc")),
        *((suffix, lambda data: data[::-1]) for suffix in ("nbi", "nbc")),
        ("nbc", flip_a_bit_of_code),
    ],
)
def test_a_damaged_cache_file_is_compiled_again_and_replaced(start, tmp_path, suffix, damage):
    assert start() == (42, False)
    (file,) = tmp_path.rglob(f"*.{suffix}")
    file.write_bytes(damage(file.read_bytes()))
    assert start() == (42, False)
    assert start() == (42, True)


@pytest.mark.parametrize("unwritten", [".nbc", (".nbi", ".nbc")])
def test_a_full_disk_neither_stops_a_run_nor_leaves_old_code_in_use(start, monkeypatch, unwritten):
    def replace(source, target, replace=os.replace):
        if str(target).endswith(unwritten):
            raise OSError(errno.ENOSPC, "No space left on device")
        replace(source, target)

    assert start(1000) == (1000, False)
    with monkeypatch.context() as full:
        full.setattr(os, "replace", replace)
        assert start(20000) == (20000, False)
    assert start(20000) == (20000, False)
    assert start(20000) == (20000, True)


def test_a_cache_folder_that_is_lost_during_a_run_is_done_without(start, tmp_path):
    def block():
        shutil.rmtree(tmp_path / "cache")
        (tmp_path / "cache").touch()

    assert start(before_call=block) == (42, False)
