"""A saved link must give the same points for ever. These digests record them; they prove nothing
about the mathematics, which the other tests check. Add lines to the file, and never change one."""

import hashlib
from pathlib import Path

import numpy as np
import pytest

import qmc
from qmc.views.kit import catalog
from tests.oracles import quiet_points

SAVED = dict(
    line.rsplit(" ", 1)
    for line in Path(__file__).with_name("saved_seeds.txt").read_text(encoding="utf-8").splitlines()
)


def digest(code):
    s = eval(code, {"qmc": qmc})
    first_coordinate = qmc.Function(lambda x: x[:, 0], s.d)
    replicates = qmc.running_mean(first_coordinate, s, [1], 2, rng=7)["mean"].to_numpy()
    values = np.append(quiet_points(s, 200, rng=7), replicates)
    return hashlib.sha256(values.astype("<f8").tobytes()).hexdigest()[:16]


def codes():
    for entry in catalog.SAMPLERS.values():
        plain = entry.make(entry.only_d or min(21, entry.most_d))
        yield from (repr(each.wrap(plain)) for each in catalog.randomizations_for(plain))


@pytest.mark.parametrize("code", SAVED, ids=lambda code: code[:60])
def test_a_seed_keeps_its_points(code):
    assert digest(code) == SAVED[code]


def test_every_catalog_entry_is_on_record():
    on_record = {repr(eval(code, {"qmc": qmc})) for code in SAVED}
    missing = [f"{code} {digest(code)}" for code in codes() if code not in on_record]
    assert not missing, "Add to saved_seeds.txt:\n" + "\n".join(missing)
