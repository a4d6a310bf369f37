"""Each doubt is said once, and a pile of notices folds."""

import qmc
from qmc.core.errors import Message
from qmc.views.kit.method_warnings import warnings_about
from qmc.views.kit.worksheet import Worksheet


def sheet_with(*said):
    sheet = Worksheet()
    for method, warning in said:
        with warnings_about(sheet, method):
            sheet.warn(warning)
    return sheet


def test_a_doubt_that_four_methods_share_is_said_once(visit):
    (notice,) = visit("sample-size?tab=lost&n=128&formula=(x1<0.01)*(x2<0.1)").notices
    heading, _, doubt = notice.partition(": ")
    assert heading == "Random (and likewise Scrambled Sobol', 2 points lost and 5% lost)"
    assert "in doubt" in doubt


def agreeing(cause, remedy="Use more."):
    return Message(cause, remedy, kind="agreement")


def test_only_warnings_of_one_kind_and_remedy_are_joined():
    sheet = sheet_with(
        ("A", agreeing("9 of 16 agree.")),
        ("B", "x1 is flat."),
        ("C", agreeing("All agree.")),
        ("D", "x2 is flat."),
        ("E", "x1 is flat."),
        ("A", agreeing("3 of 4 agree.")),
        ("F", agreeing("All agree.", "Move.")),
        ("G", Message("It is far off.", "Use more.", kind="rare-values")),
    )
    assert sheet.notices == [
        "A (and likewise C): 9 of 16 agree. Use more.",
        "B and E: x1 is flat.",
        "D: x2 is flat.",
        "A: 3 of 4 agree. Use more.",
        "F: All agree. Move.",
        "G: It is far off. Use more.",
    ]


def test_dismissing_a_kind_leaves_the_others():
    sheet = sheet_with(("A", agreeing("All agree.")), ("B", "x1 is flat."))
    sheet.dismiss("agreement")
    assert sheet.notices == ["B: x1 is flat."]


def test_a_block_ignores_only_its_own_warnings():
    sheet, net = Worksheet(), qmc.Sobol(1)
    sheet.run("x", net.points, 3)
    with sheet.ignoring("size"):
        sheet.run("y", net.points, 5)
    assert sheet.notices == [net.advice(3)]


def test_a_pile_of_notices_folds_and_none_is_lost(visit):
    visitor = visit("points?d=a&n=b&x=c&y=d&seed=e")
    (fold,) = [each for each in visitor.app.get("popover") if each.warning]
    assert (len(visitor.notices), len(fold.warning)) == (5, 3)
    assert fold.proto.popover.label == "3 more notices"
