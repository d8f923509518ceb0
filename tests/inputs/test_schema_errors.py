import pytest

import muhelpers
from muhelpers.errors import InputError


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ("titel: Milk", "line 2, key titel: this key is unknown. Did you mean 'title'?"),
        ("data: {samples: {file: a.csv, shet: b}}", "Did you mean 'sheet'?"),
        ("data: {samples: {sheet: b}}", "file: this key is required"),
        ("data: {samples: {file: a.csv, decimal: dot}}", "'dot' is not a choice here. Write 'point' or 'comma'"),
        ("data: {samples: []}", "too few items"),
        ("analyte: Lead", "as `fill: {analyte: NAME}`"),
        ("title: [a, b]", "one line of text is expected"),
        ("calibration: 5", "keys with values are expected, not '5'"),
        ("calibration:\n  drift: 0.15", "line 3, key calibration > drift: '0.15' is not a percentage"),
    ],
)
def test_a_mistake_names_its_line_and_key(write_campaign, keys, message):
    with pytest.raises(InputError) as caught:
        muhelpers.check(write_campaign(f"notebook: semi_empirical\n{keys}\n"))
    assert message in str(caught.value)
