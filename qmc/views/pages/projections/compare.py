import qmc
from qmc.plots.labels import coordinate_list, number
from qmc.plots.projections import Scatter, score_maps_spec
from qmc.views.kit import RANDOM, Ask, Offer, Result, Worksheet, pick, view
from qmc.views.kit.text import listing
from qmc.views.pages.projections.bench import LENS_LIMITS, PATTERN, SCORE, Bench, counted_from_one

_PATTERNS = {"stripes": ", with stripes", "holes": ", with holes", "none": ""}


@view("projections?tab=compare", "Two samplers", ["projection score"], LENS_LIMITS)
def compare(ask: Ask, sheet: Worksheet) -> Result:
    """Whose pairs are better?"""
    bench = Bench(ask, sheet)
    rivals, lens = pick.rivals(ask, ["sobol"], Offer(bench.d), least=1), bench.lens()
    other = (pick.side_by_side(bench.method, *rivals, RANDOM)[1:] or [bench.method])[0]
    s, n = other.sampler(bench.d), bench.size.of(other, bench.d)
    scans = {bench.method.style: bench.scan(lens)}
    scans[other.style] = sheet.run("other", lens, s, n, rng=bench.seed)
    pair = bench.pick(scans[bench.method.style])

    scatters, verdicts = [], []
    for k, (style, (sampler, size)) in enumerate(
        zip(scans, [(bench.sampler, bench.n), (s, n)], strict=False), 1
    ):
        x = sheet.run(f"x_{k}", sampler.points, size, rng=bench.seed, dims=pair)
        score = sheet.run(f"scores_{k}", qmc.pair_scores, x)[0, 1]
        pattern = sheet.run(f"pattern_{k}", qmc.pair_pattern, x)
        scatters.append(Scatter(x, score, pattern))
        verdicts.append(
            f"**{number(score)}** for {style.label} (n = {size:,}{_PATTERNS[pattern.kind]})"
        )
    return Result(
        score_maps_spec(scans, pair, scatters),
        f"The marked pair, {coordinate_list(pair)}, scores {listing(verdicts)}; random points "
        "score about 1. Click a cell to see another pair in both.",
        {style: counted_from_one(scan) for style, scan in scans.items()},
        f"{SCORE}{PATTERN}\nEach sampler has its own good size nearest to n.",
        on_cell=bench.choose_pair,
        keep_zoom=str(bench.d),
    )
