"""What many oracles work out alike."""

import numpy as np
import pandas as pd

from tests.views.statements import Fact


def setting(shown, key):
    text = shown.settings.query[key]
    return int(text) if text.lstrip("-").isdigit() else float(text)


def settings(shown, *keys):
    return [setting(shown, key) for key in keys]


def coordinate(j):
    """The name of column j."""
    return "x" + str(j + 1).translate(str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉"))


def by_method(shown):
    return dict(list(shown.data.groupby("method", sort=False)))


def errors_of(rows):
    """Those from theory, where the data has them."""
    has_known = "known_rmse" in rows and rows["known_rmse"].notna().all()
    return rows["known_rmse" if has_known else "rmse"].to_numpy()


def slope_of(n, errors, floor=0.0):
    n, errors = (np.asarray(each, float)[np.asarray(errors) > floor] for each in (n, errors))
    last = max(3, (len(n) + 1) // 2)
    return np.polyfit(np.log(n[-last:]), np.log(errors[-last:]), 1)[0] if len(n) > 2 else np.nan


def as_said(shown, error):
    """At a peak, only the lower end of an error's band is said."""
    for table in shown.sheet.results.values():
        if isinstance(table, pd.DataFrame) and "peaked" in table and error in set(table["rmse"]):
            return table["low"][table["rmse"] == error].iloc[-1]
    return error


def last_error(shown, rows):
    """Of one method in a table of errors. That of random points is known."""
    variance = getattr(shown.sheet.results.get("f"), "variance", None)
    is_known = variance and rows["method"].iloc[0] == "Random"
    error = as_said(shown, errors_of(rows)[-1])
    return Fact(error, np.sqrt(variance / rows["n"].iloc[-1]) if is_known else None)


def last_slope(rows, marks=None):
    n, errors = rows["n"].to_numpy(), errors_of(rows)
    kept = np.isin(n, n if marks is None else marks)
    floor = 2.0**-47 * abs(rows["estimate"].iloc[-1]) if "estimate" in rows else 0
    return slope_of(n[kept], errors[kept], floor)


def outcome(shown, phrase, rows, marks=None):
    """A phrase whose one number is a method's last error, which its slope may follow."""
    yield phrase, (error := last_error(shown, rows))
    slope = Fact(last_slope(rows, marks), -0.5 if rows["method"].iloc[0] == "Random" else None)
    yield phrase.replace("#", "# (slope #)"), error, slope


def distrust(shown, random):
    """The sentences that take a finding's place when rare values rule the errors."""
    yield "With # random points|even with # random points", int(random["n"].iloc[-1])
    yield "the true one is #", last_error(shown, random)


def times(ratio, over, under):
    """A ratio is said from whichever side makes it over 1."""
    if 0 < ratio < np.inf:
        yield (over, ratio) if ratio > 1 else (under, 1 / ratio)


def as_count(phrase, value):
    """A number of points, which is said as a whole one if it is small."""
    yield phrase, value
    if value < 100:
        yield phrase, max(1, round(value))


def mean_fact(shown):
    """The reference value, beside the closed form if there is one."""
    return Fact(shown.sheet.results["reference"].value, shown.sheet.results["f"].mean)
