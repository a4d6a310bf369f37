"""What every sampler in the catalog must do, under every randomization that suits it."""

import dataclasses
import pickle

import numpy as np
import pytest
from scipy import stats

import qmc
from qmc.samplers import base
from qmc.samplers.replicates import prepare_replicates
from qmc.views.kit import catalog
from tests.oracles import quiet_points


def every_sampler():
    for entry in catalog.SAMPLERS.values():
        plain = entry.make(entry.only_d or 3)
        for randomization in catalog.randomizations_for(plain):
            yield pytest.param(randomization.wrap(plain), id=f"{entry.key}-{randomization.key}")
        usual = catalog.RANDOMIZATIONS[entry.usual].wrap(plain)
        yield pytest.param(qmc.Baker(usual), id=f"{entry.key}-baker")
    net = qmc.NestedScramble(qmc.Sobol(2))
    for s in [
        qmc.Interlaced(qmc.Sobol(6), 2),
        qmc.Interlaced(qmc.NestedScramble(qmc.Faure(5)), 2),
        qmc.Niederreiter(4, 3),
        qmc.NestedScramble(qmc.NiederreiterXing(5)),
        qmc.AntitheticPairs(net),
        qmc.LocalAntithetic(net),
        qmc.DigitalNet(qmc.Sobol(2).matrices(9)),
        qmc.Padded(net, 5),
        qmc.Padded(net, 5, "latin-hypercube"),
        qmc.LatinSupercube(net, 5),
    ]:
        yield pytest.param(s, id=repr(s)[:70])


def test_replicates_made_together_are_those_made_one_by_one():
    net, keys = qmc.NestedScramble(qmc.Halton(3)), np.array([0, 7, 2**64 - 1], np.uint64)
    others = [qmc.Skip(net, 3), qmc.Leap(net, 5), qmc.Shift(qmc.Interlaced(qmc.Sobol(4), 2))]
    for s in [*(each.values[0] for each in every_sampler()), *others, qmc.Shift(qmc.Shift(net))]:
        n = qmc.size_ladder(s, 16, 200)[-1]
        alone = [base.generate(s, base.Request(n, int(key), np.arange(s.d))) for key in keys]
        together = prepare_replicates(s, n, keys)(5, n - 5).swapaxes(0, 1)
        np.testing.assert_array_equal(together, np.array(alone)[:, 5:], err_msg=repr(s))


@pytest.mark.parametrize("s", list(every_sampler()))
def test_contract(s, monkeypatch):
    n = qmc.size_ladder(s, 16, 600)[-1]
    x = s.points(n, rng=0)
    assert x.shape == (n, s.d)
    assert x.dtype == np.float64
    assert x.flags.c_contiguous
    assert x.min() > 0 if s.randomized else x.min() >= 0
    assert x.max() < 1
    assert np.abs(x.mean(axis=0) - 0.5).max() < 0.08

    twin = eval(repr(s), {"qmc": qmc})
    assert twin == s == pickle.loads(pickle.dumps(s))
    assert hash(twin) == hash(s)
    with pytest.raises(dataclasses.FrozenInstanceError):
        s.d = 7

    assert np.array_equal(x, twin.points(n, rng=np.random.default_rng(0)))
    assert np.array_equal(x, s.points(n, rng=1)) != s.randomized
    dims = list(range(s.d))[::-2]
    assert np.array_equal(x[:, dims], s.points(n, rng=0, dims=dims))

    if s.extensible:
        assert np.array_equal(x[:50], quiet_points(s, 50, rng=0))
        assert np.array_equal(x[37:90], quiet_points(s, 53, start=37, rng=0))
    else:
        with pytest.raises(qmc.QMCError, match="not a sequence"):
            s.points(n, start=1)
    assert quiet_points(s, 1, rng=0).shape == (1, s.d)

    monkeypatch.setattr(base, "rows_per_block", lambda d: 7)
    assert np.array_equal(x, s.points(n, rng=0))


@pytest.mark.parametrize("s", [each for each in every_sampler() if each.values[0].randomized])
@pytest.mark.in_full
def test_randomized_points_are_uniform_with_independent_coordinates(s):
    picks = np.random.default_rng(0).integers(8, size=600)  # A jittered grid is so only on average.
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(base, "warn", lambda message: None)
        x = np.array([s.points(8, rng=seed)[row] for seed, row in enumerate(picks)])
    for column in x.T:
        assert stats.kstest(column, "uniform").pvalue > 1e-5
        assert stats.kstest(column * 2**20 % 1, "uniform").pvalue > 1e-5
    pairs = np.histogram2d(x[:-1, 0], x[1:, 0] if s.d == 1 else x[:-1, -1], 6, [(0, 1)] * 2)[0]
    assert stats.chisquare(pairs.ravel()).pvalue > 1e-5


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: qmc.Sobol(0), "from 1 to 21,201"),
        (lambda: qmc.Sobol(21_202), "from 1 to 21,201"),
        (lambda: qmc.Halton(2.5), "whole number"),
        (lambda: qmc.IID(2).points(0), "at least 1"),
        (lambda: qmc.IID(2).points(4, start=-1), "at least 0"),
        (lambda: qmc.IID(2).points(4, dims=[2]), "from 0 to 1"),
        (lambda: qmc.Sobol(2).points(2, start=2**32 - 1), "has 4,294,967,296 points"),
        (lambda: qmc.VanDerCorput(6), "next prime is 7"),
        (lambda: qmc.Faure(6, base=5), "Use 7"),
        (lambda: qmc.Lattice([]), "at least one entry"),
        (lambda: qmc.Lattice([1, 2.5]), "whole number"),
        (lambda: qmc.Kronecker(2, [0.1]), "Give d of them"),
        (lambda: qmc.LatticeSequence(1025), "1,024 entries"),
        (lambda: qmc.Shift(qmc.Sobol), "Expected a sampler"),
        (lambda: qmc.NestedScramble(qmc.Korobov(2, 3)), "qmc.Shift"),
    ],
)
def test_bad_arguments_are_explained(call, message):
    with pytest.raises(qmc.QMCError, match=message):
        call()


@pytest.mark.parametrize(
    ("s", "n", "message"),
    [
        (qmc.Sobol(2), 1000, "512 or 1024"),
        (qmc.Baker(qmc.NestedScramble(qmc.Faure(5))), 100, "25 or 125"),
        (qmc.LatticeSequence(2), 1000, "512 or 1024"),
        (qmc.LatticeSequence(2, [1, 6]), 8, "6 is even"),
        (qmc.Lattice([1, 182667]), 1023, "341 distinct values"),
        (qmc.Korobov(3, 76), 1024, "1023 or 1025"),
        (qmc.Lattice([1, 5, 96]), 101, "Entries 2 and 3"),
        (qmc.LatticeSequence(3, [1, 5, 5]), 64, "Entries 2 and 3"),
        (qmc.Lattice([1, 374], 1021), 512, "Use n = 1021"),
        (qmc.Korobov(3), 1024, "1021 or 2039"),
        (qmc.FibonacciLattice(), 400, "377 or 610"),
        (qmc.Grid(3), 100, "64 or 125"),
        (qmc.JitteredGrid(40), 100, r"2\^40"),
    ],
)
def test_a_size_that_spoils_the_points_is_allowed_with_advice(s, n, message):
    with pytest.warns(qmc.QMCWarning, match=message) as caught:
        assert len(s.points(n)) == n
    assert [warning.filename for warning in caught] == [__file__]


def test_dropping_the_first_point_of_a_net_draws_advice():
    with pytest.warns(qmc.QMCWarning, match="start = 0 or 8"):
        qmc.Sobol(2).points(8, start=1)


def test_global_random_state_is_untouched():
    before = pickle.dumps(np.random.get_state())  # noqa: NPY002
    qmc.LatinHypercube(2).points(8)
    assert pickle.dumps(np.random.get_state()) == before  # noqa: NPY002
