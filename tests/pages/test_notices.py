"""Each doubt is said once, and a pile of notices folds."""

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


def test_only_warnings_that_differ_in_nothing_but_numbers_are_joined():
    sheet = sheet_with(
        ("A", "9 of 1,024 agree on -1e-05."),
        ("B", "x1 is flat."),
        ("C", "12 of 16 agree on 0.5."),
        ("D", "x2 is flat."),
        ("E", "x1 is flat."),
        ("A", "3 of 4 agree on 0."),
    )
    assert sheet.warnings == [
        "A (and likewise C): 9 of 1,024 agree on -1e-05.",
        "B and E: x1 is flat.",
        "D: x2 is flat.",
        "A: 3 of 4 agree on 0.",
    ]


def test_dismissing_one_methods_doubt_leaves_the_others():
    sheet = sheet_with(("A", "1 agrees."), ("B", "2 agrees."))
    sheet.dismiss("1 agrees.")
    assert sheet.warnings == ["B: 2 agrees."]
    sheet.dismiss("2 agrees.")
    assert sheet.warnings == []


def test_a_pile_of_notices_folds_and_none_is_lost(visit):
    visitor = visit("points?d=a&n=b&x=c&y=d&seed=e")
    (fold,) = [each for each in visitor.app.get("popover") if each.warning]
    assert (len(visitor.notices), len(fold.warning)) == (5, 3)
    assert fold.proto.popover.label == "3 more notices"
