import io
import os
import subprocess
import sys
import zipfile
from datetime import datetime, time, timedelta

import numpy as np
import openpyxl
import pytest
from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH

import qmc
from qmc.files.workbook import Workbook

MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
LINKS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"


def by_hand(rows, strings="", styles="", sheets=1, prolog="", method=zipfile.ZIP_DEFLATED):
    def links(*targets):
        each = (f'<Relationship Id="{k}" Type="{LINKS}/{k}" Target="{t}"/>' for k, t in targets)
        return f"<Relationships>{''.join(each)}</Relationships>"

    listed = "".join(f'<sheet name="{k}" r:id="worksheet"/>' for k in range(sheets))
    parts = {
        "_rels/.rels": links(("officeDocument", "xl/book.xml")),
        "xl/book.xml": f'<workbook xmlns:r="{LINKS}"><sheets>{listed}</sheets></workbook>',
        "xl/_rels/book.xml.rels": links(
            ("worksheet", "/xl/a.xml"), ("sharedStrings", "b.xml"), ("styles", "../c.xml")
        ),
        "xl/a.xml": f'{prolog}<worksheet xmlns="{MAIN}"><sheetData>{rows}</sheetData></worksheet>',
        "xl/b.xml": f"<sst>{strings}</sst>",
        "c.xml": f"<styleSheet><cellXfs>{styles}</cellXfs></styleSheet>",
    }
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", method) as archive:
        for name, text in parts.items():
            archive.writestr(name, text)
    return file.getvalue()


def cells(data):
    book = Workbook(data)
    return {row.number: row.cells for row in book.rows(book.sheets[0])}


@pytest.mark.parametrize("epoch", [WINDOWS_EPOCH, MAC_EPOCH])
def test_the_cells_that_openpyxl_writes_come_back(epoch):
    row = [None, 1, -0.25, 1e-300, " a<b ", "007", True, None, "#N/A", "é" * 30_000]
    row += [datetime(2024, 2, 29, 6), time(1, 2), timedelta(days=2)]
    book, file = openpyxl.Workbook(), io.BytesIO()
    book.epoch = epoch
    book.active.append(row)
    book.active["AB7"] = 2
    book.save(file)
    assert cells(file.getvalue()) == {1: row, 7: [None] * 27 + [2]}


def test_what_the_format_leaves_optional_may_be_missing_or_there():
    strings = "<si><t/></si><si><r><t>a</t></r><r><t>b</t></r><rPh><t>c</t></rPh></si>"
    rows = """<row><c t="s"><v>1</v></c><c/><c><f>1+2</f><v>3</v></c></row><row r="3"/>
    <x:row xmlns:x="x"><x:c r="B4" t="inlineStr"> <x:is><x:t>d</x:t></x:is> </x:c>
    <x:c t="str"><x:f>A1</x:f><x:v>e</x:v></x:c></x:row>"""
    assert cells(by_hand(rows, strings, sheets=3)) == {1: ["ab", None, 3], 4: [None, "d", "e"]}


def test_a_large_sheet_of_one_number_is_not_taken_for_a_bomb():
    row = "".join(f'<c r="{letter}{{0}}"><v>0</v></c>' for letter in "ABCDEFGHIJ")
    rows = "".join(f'<row r="{k}">{row.format(k)}</row>' for k in range(1, 15_001))
    assert len(cells(by_hand(rows))) == 15_000


def npy(header):
    return b"\x93NUMPY\x02\x00" + len(header).to_bytes(4, "little") + header.encode()


def shaped(shape):
    return npy(f"{{'descr': '<f8', 'fortran_order': False, 'shape': {shape}}}")


ONE, PADDING = "<c><v>1</v></c>", f"<!--{np.random.default_rng(0).bytes(300_000).hex()}-->"
ENTITIES = "".join(f'<!ENTITY e{k + 1} "{f"&e{k};" * 10}">' for k in range(9))
BOMBS = {
    "one row": lambda: by_hand(f"<row>{'<c/>' * 2_600_000}</row>"),
    "one row, padded": lambda: by_hand(f"{PADDING}<row>{ONE * 1_000_000}</row>"),
    "one cell again": lambda: by_hand("<row>" + '<c r="A1"/>' * 500_000 + "</row>"),
    "many rows": lambda: by_hand("<row/>" * 1_000_000),
    "far row": lambda: by_hand(f'<row r="{10**12}">{ONE}</row>'),
    "far column": lambda: by_hand('<row><c r="ZZZ1"><v>1</v></c></row>'),
    "far cells": lambda: by_hand('<row><c r="XFD1"><v>1</v></c></row>' * 50_000),
    "strings": lambda: by_hand("", "<si/>" * 1_500_000),
    "long string": lambda: by_hand("", f"<si><t>{'a' * 8_000_000}</t></si>"),
    "shared string": lambda: by_hand(
        ("<row>" + '<c t="s"><v>0</v></c>' * 900 + "</row>") * 100, f"<si><t>{'1' * 32000}</t></si>"
    ),
    "styles": lambda: by_hand("", styles="<xf/>" * 1_500_000),
    "sheets": lambda: by_hand("<row/>" * 200_000, sheets=50_000),
    "parts": lambda: by_hand("") + b"PK\x01\x02" * 20_000,
    "deep": lambda: by_hand("<a>" * 2_000_000),
    "attributes": lambda: by_hand("<row" + "".join(f' a{k}="1"' for k in range(300_000)) + "/>"),
    "entities": lambda: by_hand("&e9;", prolog=f'<!DOCTYPE a [<!ENTITY e0 "a">{ENTITIES}]>'),
    "spaces": lambda: by_hand(" " * 2**25),
    "bzip2": lambda: by_hand(f"<row>{ONE * 2}</row>", method=zipfile.ZIP_BZIP2),
    "npy size": lambda: shaped((2**40, 2**40)),
    "npy digits": lambda: shaped(f"(0x{'f' * 5000}, 1, 1)"),
    "npy nesting": lambda: shaped("(" * 4000 + ")" * 4000),
    "npy length": lambda: b"\x93NUMPY\x02\x00\xff\xff\xff\xff{",
}
CAPPED = """
import resource, sys
from pathlib import Path
import openpyxl, qmc
from qmc.commands.export import run

def allow(kind, amount):
    resource.setrlimit(kind, (amount, resource.getrlimit(kind)[1]))

files = {path.stem: path.read_bytes() for path in Path().glob("*.bomb")}
used = int(Path("/proc/self/statm").read_text().split()[0]) * resource.getpagesize()
allow(resource.RLIMIT_AS, used + 150 * 2**20)
for name, data in files.items():
    allow(resource.RLIMIT_CPU, int(sum(resource.getrusage(resource.RUSAGE_SELF)[:2])) + 6)
    for read in qmc.read_points, qmc.read_runs:
        print(name, file=sys.stderr)
        try:
            read(data)
        except qmc.QMCError:
            print(name)
sys.exit(run(["audit?sampler=file", "--file", "vast.csv"]))
"""


@pytest.mark.in_full
@pytest.mark.skipif(sys.platform != "linux", reason="needs limits on memory")
def test_small_files_that_unpack_to_much_are_refused_in_little_time_and_memory(tmp_path, request):
    for name, make in BOMBS.items():
        (tmp_path / f"{name}.bomb").write_bytes(make())
    with (tmp_path / "vast.csv").open("wb") as file:
        file.truncate(2**30)
    environment = os.environ | {"PYTHONPATH": str(request.config.rootpath)}
    command = [sys.executable, "-c", CAPPED]
    done = subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True, text=True)
    assert sorted(done.stdout.splitlines()) == sorted([*BOMBS] * 2), done.stderr
    assert done.returncode == 2
    assert "Files are limited to 256 MB" in done.stderr


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("spaces", "times their size"),
        ("one cell again", "16,384 cells in a row"),
        ("far row", "1,048,576 rows"),
        ("far cells", "blank cells"),
        ("shared string", "characters of text"),
        ("entities", "damaged"),
        ("npy digits", "damaged"),
    ],
)
def test_the_limit_is_named(name, words):
    with pytest.raises(qmc.QMCError, match=words):
        qmc.read_runs(BOMBS[name]())
