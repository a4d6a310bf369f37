"""Every writer, against files that it must not replace, a full disk and Ctrl-C."""

import os
import stat
import subprocess
import sys
import threading

import pytest

import qmc
from qmc.commands import analyze as analyze_command
from qmc.commands import audit as audit_command
from qmc.commands import design as design_command
from qmc.commands import export as export_command
from qmc.commands.console import save_report
from qmc.export.document import single_file
from qmc.files.saving import save

posix = pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX files")
# As release 1 began them. Never change these: users have such files.
OLD_REPORT = (
    '<!doctype html><html lang="en"><meta charset="utf-8"><meta name="viewport" '
    'content="width=device-width"><title>a.csv: audit by QMC Explorer</title><style>'
)
OLD_HANDOUT = (
    '<!DOCTYPE html>\n<html lang="en">\n<head>\n<meta charset="utf-8">\n<meta name="viewport" '
    'content="width=device-width, initial-scale=1">\n<meta http-equiv="Content-Security-Policy" '
    'content="default-src \'none\'">\n<title>Points</title>\n<link rel="icon" href="data:,">\n'
)


@pytest.fixture(autouse=True)
def elsewhere(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def design():
    table = qmc.make_design("a 0 1; b 0 1", 512, rng=0)
    return table.assign(y=table.a + table.b)


WRITERS = {
    "report": lambda name: save_report(qmc.analysis_html(qmc.analyze_runs(design())), name, []),
    "handout": lambda name: save_report(single_file("Points", "", {}), name, []),
    "design": lambda name: qmc.write_design(design(), name),
    "generator": lambda name: qmc.write_sampler(qmc.FibonacciLattice(), name, 13),
}
FOREIGN = [
    b"a,b,y\n0.1,0.2,3\n0.3,0.4,5\n",
    b"2\n13\n1\n8\n",
    b"<!doctype html><title>My course</title><p>Made by QMC Explorer</p>",
    b"PK\x03\x04 a workbook",
    bytes(range(256)),
]


@pytest.mark.parametrize("kind", WRITERS)
def test_a_writer_replaces_its_own_kind_and_no_other(kind, tmp_path):
    path = tmp_path / "a.html"
    for contents in FOREIGN:
        path.write_bytes(contents)
        with pytest.raises(qmc.QMCError, match="would overwrite"):
            WRITERS[kind]("a.html")
        assert path.read_bytes() == contents
    path.write_bytes(b"")
    WRITERS[kind]("a.html")
    first = path.read_bytes()
    WRITERS[kind]("a.html")
    assert path.read_bytes() == first != b""
    assert os.listdir() == ["a.html"]


@pytest.mark.parametrize("old", [OLD_REPORT, OLD_HANDOUT])
def test_a_page_from_an_earlier_release_is_replaced(old, tmp_path):
    (tmp_path / "a.html").write_text(old, encoding="utf-8")
    save_report("new", "a.html", [])
    assert (tmp_path / "a.html").read_bytes() == b"new"


@pytest.mark.parametrize(
    ("command", "arguments"),
    [
        (export_command, ["playground", "-o", "a.csv"]),
        (audit_command, ["points.csv", "--html", "a.csv"]),
        (analyze_command, ["runs.csv", "--html", "a.csv"]),
        (design_command, ["a.csv", "-n", "64", "-o", "a.csv", "--force"]),
    ],
)
def test_no_command_replaces_a_table_with_something_else(command, arguments, tmp_path, capsys):
    design()[["a", "b"]][:8].to_csv("points.csv", index=False)
    qmc.write_design(design(), "runs.csv")
    (tmp_path / "a.csv").write_bytes(b"a,0,1\nb,0,1\n")
    assert command.run(arguments) == 2
    assert "would overwrite" in capsys.readouterr().err
    assert (tmp_path / "a.csv").read_bytes() == b"a,0,1\nb,0,1\n"


@pytest.mark.parametrize("step", ["fsync", "replace"])
def test_ctrl_c_leaves_the_old_file_and_no_other(step, tmp_path, monkeypatch):
    def interrupt(*_):
        raise KeyboardInterrupt

    qmc.write_design(design(), "k.csv")
    before = (tmp_path / "k.csv").read_bytes()
    monkeypatch.setattr(os, step, interrupt)
    assert design_command.run(["k.csv", "--extend", "-o", "k.csv", "--force"]) == 130
    assert (os.listdir(), (tmp_path / "k.csv").read_bytes()) == (["k.csv"], before)


FULL_DISK = """
import resource, sys
from qmc.commands.design import run
fresh = ["a 0 1; b 0 1", "-n", "640"]
run([*fresh, "-o", "warm.xlsx"])
resource.setrlimit(resource.RLIMIT_FSIZE, (2000, 2000))
for name in "k.csv", "k.xlsx":
    print(run([name, "--extend", "-o", name, "--force"]), run([*fresh, "-o", name, "--force"]))
"""


@posix
def test_a_full_disk_leaves_the_old_file_and_no_other(tmp_path, request):
    for name in "k.csv", "k.xlsx":
        qmc.write_design(design(), name)
    before = {path: path.read_bytes() for path in tmp_path.iterdir()}
    environment = os.environ | {"PYTHONPATH": str(request.config.rootpath)}
    command = [sys.executable, "-c", FULL_DISK]
    done = subprocess.run(command, env=environment, capture_output=True, text=True, check=True)
    assert done.stdout.split() == ["2"] * 4
    assert ["Make room" in line for line in done.stderr.splitlines()[1:]] == [True] * 4, done.stderr
    (tmp_path / "warm.xlsx").unlink()
    assert {path: path.read_bytes() for path in tmp_path.iterdir()} == before


@posix
def test_links_and_permissions_are_kept(tmp_path):
    real, link = tmp_path / "data" / ("x" * 255), tmp_path / "link"
    real.parent.mkdir()
    link.symlink_to(real.relative_to(tmp_path))
    save(link, b"old", None)
    (tmp_path / "usual").touch()
    assert real.stat().st_mode == (tmp_path / "usual").stat().st_mode
    real.chmod(0o640)
    save(link, b"new", None)
    assert link.is_symlink()
    assert (real.read_bytes(), stat.S_IMODE(real.stat().st_mode)) == (b"new", 0o640)


def test_a_read_only_file_is_not_renamed_over(tmp_path, monkeypatch):
    save("a", b"old", None)
    monkeypatch.setattr(os, "access", lambda *_: False)  # For root, no file is read-only.
    with pytest.raises(qmc.QMCError, match="read-only"):
        save("a", b"new", None)
    assert (tmp_path / "a").read_bytes() == b"old"


@posix
def test_pipes_and_redirected_output_are_written_through(tmp_path, capfd):
    os.write(1, b"before ")
    save_report("page", "/dev/stdout", [])
    os.write(1, b" after")
    assert capfd.readouterr().out == "before page after"
    pipe, received = tmp_path / "pipe", []
    os.mkfifo(pipe)
    reader = threading.Thread(target=lambda: received.append(pipe.read_bytes()), daemon=True)
    reader.start()
    save_report("page", "pipe", [])
    reader.join()
    assert (received, pipe.is_fifo()) == ([b"page"], True)


@pytest.mark.parametrize("path", ["", ".", "no/a", "new/", "a\0", "x" * 300, None])
def test_a_bad_path_is_an_error_in_words(path):
    with pytest.raises(qmc.QMCError):
        qmc.write_design(design(), path)
    assert os.listdir() == []
