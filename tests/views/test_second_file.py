"""The results of a design whose outputs come in a file of their own."""

import qmc
from qmc.views.kit.ask import Ask
from qmc.views.kit.upload import Upload
from qmc.views.kit.worksheet import Worksheet
from qmc.views.rendering import open_link, run_view
from tests.model.cases import csv


def test_the_longer_design_is_the_first_file_and_says_so(monkeypatch):
    captions, downloads = [], []
    monkeypatch.setattr(Ask, "caption", lambda _, text: captions.append(text))
    monkeypatch.setattr(Ask, "download", lambda _, label, make, name: downloads.append(make))
    table = qmc.make_design("a 0 1; b 0 1", 128, rng=0)
    first = csv(table.assign(note="007"))
    view, ask = open_link("model?tab=results&part=indices")
    ask.settings.memory.runs = Upload("runs.csv", first)
    ask.settings.memory.outputs = Upload("y.csv", csv((table.a + table.b).to_frame("y")))
    run_view(view, ask, Worksheet())
    assert downloads[0]().startswith(first)
    assert any("runs 129 to 256 added. The outputs stay" in each for each in captions)
