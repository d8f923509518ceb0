import pytest
from hypothesis import given
from hypothesis import strategies as st

from muhelpers.inputs.reading.number_formats import as_shown, style_of

ACCOUNTING = r'_(* #,##0.00_);_(* \(#,##0.00\);_(* "-"??_);_(@_)'


@pytest.mark.parametrize(
    ("value", "code", "shown"),
    [
        (0.07, "0.0%", "7 %"),
        (-0.07, "0%;[Red]-0%", "-7 %"),
        (0.0123, '"<"0.00', "<0.0123"),
        (60.0, '[<1]"<1";[>50]">50";0.0', ">50"),
        (6.0, '[<1]"<1";[>50]">50";0.0', "6"),
        (-2.0, '0.0" g"', "-2 g"),
        (0.0, '0.0;"n.d."', "0"),
    ],
)
def test_the_section_for_the_value_applies(value, code, shown):
    assert as_shown(value, style_of(code)) == shown


@pytest.mark.parametrize("code", ["General", "0.00", "#,##0", "0.00E+00", "@", "dd/mm/yyyy", '0;-0;"-"', ACCOUNTING])
def test_most_formats_only_change_the_look(code):
    assert style_of(code) is None


@given(st.floats(), st.text('0#.,;%"\\[]<>=1E+-@_* g', max_size=20))
def test_any_code_gives_a_text(value, code):
    assert as_shown(value, code)
