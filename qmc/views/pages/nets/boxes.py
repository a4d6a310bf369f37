import qmc
from qmc.plots.nets import boxes_spec
from qmc.samplers.sizes import powers
from qmc.views.kit import RANDOM, Ask, Number, Result, Worksheet, view
from qmc.views.kit.gestures import Source, of_points
from qmc.views.kit.tables import points_table
from qmc.views.pages.nets.choice import NetChoice

_FORMULA = r"""
An **elementary interval** in base $b$ is a box $\prod_j [c_j b^{-k_j}, (c_j + 1) b^{-k_j})$. A set
of $b^m$ points is a **$(t, m, d)$-net** if every such box of volume $b^{t-m}$ holds exactly $b^t$
of them, whatever its shape. The $t$ given is the **strict** one, the least that will do (Owen
§15.7). A point on an edge belongs to the box on its right or above it.
"""


@view("nets?tab=boxes", "Boxes", ["net", "elementary interval", "t-value"])
def boxes(ask: Ask, sheet: Worksheet) -> Result:
    """Does every box hold its share?"""
    net = NetChoice(ask, sheet, 64, 2**12, scrambled=True, scrubbed=True)
    base, m, sides, levels = net.base, net.m, powers(net.base, net.n), []
    scope, defaults = f"boxes {base} {m}", {"columns": m // 2, "rows": m - m // 2}
    for column, (key, level) in zip(ask.columns(), defaults.items(), strict=True):
        side = Number(key, key.title(), f"A power of {base}.", sides[level], 1, net.n, rungs=sides)
        levels.append(len(powers(base, ask.read(side, scope))) - 1)
        ask.settings.in_use[key] = str(sides[levels[-1]])
        column.show(side, sides[levels[-1]], scope)

    points, shape = net.beside_random(), [sides[level] for level in levels]
    found = {
        style: (x, sheet.run(name, qmc.uniformity.box_counts, x, shape))
        for name, (style, x) in zip(["counts", "random_counts"], points.items(), strict=True)
    }
    x, counts = found[net.style]
    balanced = sheet.run("balanced", qmc.uniformity.balanced_shapes, x, base)
    t = sheet.run("t", qmc.t_value, net.sampler, m, net.pair)
    whole, low, high = sheet.run("t_all", qmc.t_value, net.sampler, m), counts.min(), counts.max()
    spread = f"exactly **{low:,}**" if low == high else f"from **{low}** to **{high}**"
    reason = f"every shape with up to {sides[m - t]:,} boxes is balanced"
    if t == m:
        reason = f"not even every shape with {base} boxes is balanced"
    elif t:
        reason += ", but not every finer one"
    finding = (
        f"These {shape[0]:,} × {shape[1]:,} boxes hold {spread} of the {net.n:,} points each; "
        f"{reason}, so **t = {t}**"
    )
    if net.sampler.d > 2:
        finding += f" for this pair, and {whole} for all {net.sampler.d} coordinates"

    takeaway = "Even a net has limits: some boxes of this shape hold more than their share."
    if counts.size > net.n:
        takeaway = "There are more boxes than points, so not even a net can fill them all."
    elif low == high:
        random = found[RANDOM.style][1]
        rival = (
            "here the random points do so too" if random.min() == low else "random points do not"
        )
        takeaway = f"The net gives every box exactly its share of the points; {rival}."

    def clicked(across: float, up: float) -> None:
        ask.choose({"columns": str(base ** round(across)), "rows": str(base ** round(up))}, scope)

    figure = boxes_spec(found, balanced, base, levels, net.pair)
    data = points_table(points, net.pair)
    measures = {"n": net.n, "d": net.sampler.d, "t": t, "t-all": whole}
    measures |= {"boxes": counts.size, "emptiest": low}
    sources = {net.style: Source(net.sampler), RANDOM.style: Source(qmc.IID(net.sampler.d))}
    gestures = of_points(sources, net.size, net.seed, net.pair)
    return Result(
        figure,
        f"{finding}.",
        data,
        _FORMULA,
        takeaway=takeaway,
        on_cell=clicked,
        gestures=gestures,
        keep_zoom=scope,
        measures=measures,
    )
