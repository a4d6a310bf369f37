from collections import Counter
from dataclasses import replace

import numpy as np

import qmc
from qmc.plots.labels import counted, subscript
from qmc.samplers.sizes import powers
from qmc.uniformity.nets.t_values import net_of
from qmc.views.kit import RANDOM, Ask, Button, Numbers, Result, Worksheet, view
from qmc.views.kit.tables import points_table
from qmc.views.kit.text import listing
from qmc.views.pages.nets.choice import MATRICES, NetChoice
from qmc.views.pages.nets.figures.matrices import edited_cell, editor_spec

_EDITS = Numbers("edits", "", "234 adds 1 to matrix 2, row 3, column 4.", (), 111, 299)


@view("nets?tab=edit", "Break it", ["linear independence"])
def editor(ask: Ask, sheet: Worksheet) -> Result:
    """What does one wrong digit do?"""
    net = NetChoice(ask, sheet, 16, 2**7)
    base, m, n = net.base, net.m, net.n
    cells = {100 * (k + 1) + 10 * (r + 1) + c + 1: (k, r, c) for k, r, c in np.ndindex(2, m, m)}
    made = ask.read(replace(_EDITS, about=f"{net.style.label} {base} {net.pair}"), "editor")
    edits = Counter(edit for edit in made if edit in cells)
    added = np.reshape([edits[code] % base for code in cells], (2, m, m))
    ask.button("undo", Button("Undo all edits", {"edits": None} if added.any() else {}, "editor"))

    def clicked(x: float, y: float) -> None:
        after = edits + Counter(code for code, at in cells.items() if at == edited_cell(x, y, m))
        kept = sorted(edit for edit, times in after.items() for _ in range(times % base))
        ask.choose({"edits": _EDITS.text(kept)}, "editor")

    digits = (sheet.run("matrices", net_of(net.sampler).matrices, m, net.pair) + added) % base
    edited = sheet.let("edited", qmc.DigitalNet(digits, base))
    x, t = sheet.run("x", edited.points, n), sheet.run("t", qmc.t_value, edited, m)
    random = sheet.run("random", qmc.IID(2).points, n, rng=net.seed)
    if t == 0:
        counts = sheet.run(
            "counts", qmc.uniformity.box_counts, x, (base ** (m // 2), base ** (m - m // 2))
        )
        finding = (
            f"Take {counted(m, 'row')} in all from the tops of the two matrices: they are always "
            f"independent, so **t = 0** and every elementary box of area 1/{n} holds one point."
        )
        takeaway = "Every box holds one point: click a digit, and try to break that."
        if added.any():
            takeaway = "The net survives your edits: every box still holds one point."
    else:
        counts = sheet.run("counts", qmc.uniformity.telling_counts, x, base)
        rows = [
            f"the first {f'{k} rows' if k > 1 else 'row'} of C{subscript(j + 1)}"
            for side, j in zip(counts.shape, net.pair, strict=True)
            if (k := len(powers(base, side)) - 1)
        ]
        empty = (counts == 0).sum()
        finding = (
            f"There is a linear dependence in {listing(rows)}, so {empty} of these "
            f"{counts.size} boxes {'is' if empty == 1 else 'are'} empty and **t = {t}**."
        )
        cause = "With your edits" if added.any() else "Even with no edit"
        takeaway = f"{cause}, the points crowd into some boxes and leave others empty."
    style = replace(net.style, label=f"{net.style.label}, edited") if added.any() else net.style
    figure = editor_spec(
        digits, added > 0, base, {style: x, RANDOM.style: random}, counts, net.pair
    )
    data = points_table({style: x}, net.pair)
    return Result(
        figure, finding, data, MATRICES, takeaway=takeaway, on_cell=clicked, keep_zoom=str(m)
    )
