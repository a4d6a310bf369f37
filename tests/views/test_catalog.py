import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from qmc.views.kit import catalog
from qmc.views.kit.parameters import BadValue, Number
from qmc.views.kit.text import quoted

TABLES = [catalog.SAMPLERS, catalog.RANDOMIZATIONS, catalog.INTEGRANDS]
PARAMETERS = [
    parameter
    for table in (catalog.SAMPLERS, catalog.INTEGRANDS)
    for entry in table.values()
    for parameter in entry.parameters
]


@pytest.mark.parametrize("table", TABLES)
def test_entries_have_stable_keys_and_distinct_labels(table):
    assert all(re.fullmatch(r"[a-z][a-z0-9-]*", key) for key in table)
    assert len({entry.label for entry in table.values()}) == len(table)
    assert all(entry.description.endswith(".") for entry in table.values())


@pytest.mark.parametrize("parameter", PARAMETERS, ids=lambda parameter: parameter.key)
@given(text=st.text() | st.text("0123456789.,-e^/ nainf"))
def test_any_text_gives_a_value_that_survives_a_link_or_a_complaint(parameter, text):
    try:
        value = parameter.parse(text)
    except BadValue:
        value = parameter.nearest(text)
    assert parameter.parse(parameter.text(value)) == value


@pytest.mark.parametrize("text", ["1024", " 2^10", "1.024e3", "2048/2"])
def test_numbers_may_be_written_as_people_write_them(text):
    assert Number("n", "", "", 1, 1, 2**20).parse(text) == 1024


@given(st.text())
def test_quoted_text_cannot_leave_its_code_span(text):
    assert re.fullmatch(r"` [^`\n\r]* `", quoted(text))
