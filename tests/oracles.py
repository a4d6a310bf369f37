"""Slow, plain versions of the mathematics, written from the definitions."""

import itertools
import warnings
from fractions import Fraction

import numpy as np

import qmc


def quiet_points(sampler, n, **options):
    """Points at a size that may draw advice."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", qmc.QMCWarning)
        return sampler.points(n, **options)


def radical_inverse(i, base):
    value, place = Fraction(0), Fraction(1, base)
    while i:
        i, digit = divmod(i, base)
        value, place = value + digit * place, place / base
    return value


def b2(t):
    return t * t - t + 1 / 6


def cells(x, sides):
    return np.floor(x * np.asarray(sides) + 1e-12).astype(int)


def is_balanced(x, sides):
    """Whether every cell of the grid holds the same number of points."""
    counts = np.bincount(
        np.ravel_multi_index(cells(x, sides).T, sides), minlength=int(np.prod(sides))
    )
    return counts.min() == counts.max()


def t_by_counting(x, base):
    m, d = round(np.log(len(x)) / np.log(base)), x.shape[1]
    for t in range(m + 1):
        shapes = (k for k in itertools.product(range(m - t + 1), repeat=d) if sum(k) == m - t)
        if all(is_balanced(x, [base**e for e in k]) for k in shapes):
            return t
    raise AssertionError("t = m always holds")


def star_by_brute_force(x):
    """The supremum over half-open boxes, at each coordinate value and just past it."""
    edges = [
        np.unique(np.minimum(np.concatenate([column, np.nextafter(column, 2), [1]]), 1))
        for column in x.T
    ]
    corners = np.array(list(itertools.product(*edges)))
    inside = (x[None, :, :] < corners[:, None, :]).all(axis=2).mean(axis=1)
    return np.abs(inside - corners.prod(axis=1)).max()


def gauss_grid(d, order=8):
    """Nodes and weights of a product Gauss-Legendre rule on the cube."""
    nodes, weights = np.polynomial.legendre.leggauss(order)
    index = np.array(list(itertools.product(range(order), repeat=d)))
    return (nodes[index] + 1) / 2, (weights[index] / 2).prod(axis=1)


def ishigami(x):
    u = np.pi * (2 * x - 1)
    return np.sin(u[:, 0]) + 7 * np.sin(u[:, 1]) ** 2 + 0.1 * u[:, 2] ** 4 * np.sin(u[:, 0])


def ishigami_indices():
    v1, v2, v13 = (1 + 0.1 * np.pi**4 / 5) ** 2 / 2, 49 / 8, 0.01 * np.pi**8 * (1 / 18 - 1 / 50)
    return np.array([[v1, v2, 0], [v1 + v13, v2, v13]]) / (v1 + v2 + v13)
