import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from muhelpers.inputs import congeners
from muhelpers.inputs.congener_names import canonical, identify, suggestion

SPELLINGS = {
    "2,3,7,8-TCDD": [
        "2378-TCDD",
        "2,3,7,8-TeCDD",
        "2,3,7,8-Tetrachlorodibenzo-p-dioxin",
        " 2.3.7.8 tcdd ",
        "2, 3, 7, 8\N{EN DASH}TCDD",
        "2378_TCDD",
        "2,3,7,8-T4CDD",
        "1746-01-6",
        "2,3,7,8-TCDD (1746-01-6)",
    ],
    "2,3,4,7,8-PeCDF": ["23478-PeCDF", "2,3,4,7,8-PCDF", "2,3,4,7,8-PentaCDF"],
    "OCDF": ["Octachlorodibenzofuran", "ocdf", "OctaCDF"],
    "OCDD": ["1,2,3,4,6,7,8,9-OCDD", "CAS 3268-87-9"],
    "PCB 126": ["PCB126", "3,3',4,4',5-PeCB (126)", "57465-28-8"],
    "PCB 28": ["PCB 028", "PCB\N{NO-BREAK SPACE}28"],
    "PCB 118": ["PCB#118", "CB-118"],
    "PCB 123": ["2,3',4,4',5'-Pentachlorobiphenyl"],
    "PCB 77": ["PCB-077 (3,3',4,4'-TeCB) (dioxin-like)"],
    "PCB 209": ["PCB#209"],
    "WHO-PCDD/F-PCB-TEQ": ["WHO-PCDD/F- PCB-TEQ", "PCDD/F + dl-PCB TEQ"],
    "NDL-PCB": ["Sum of 6 NDL-PCBs", "ICES-6"],
}


@pytest.mark.parametrize(("spelling", "name"), [(each, name) for name, all_ in SPELLINGS.items() for each in all_])
def test_a_spelling_maps_to_the_catalogue(spelling, name):
    assert canonical(spelling) == name


def test_every_catalogue_name_and_cas_number_maps_to_its_congener():
    for each in congeners.CONGENERS:
        assert canonical(each.name) == canonical(each.cas) == each.name
        assert canonical(f"{each.positions}-{each.homologue}") == each.name
        assert identify(f"13C12-{each.name}").name == each.name
        assert identify(f"13C-{each.name.replace(',', '')}").name == each.name


@pytest.mark.parametrize(
    ("name", "kind"),
    [
        ("13C-2378-TCDD", "labelled"),
        ("13C12-OCDD", "labelled"),
        ("C13-PCB#118", "labelled"),
        ("2,3,7,8-TCDD-13C", "labelled"),
        ("¹³C₁₂-1,2,3,4-TCDD", "labelled"),
        ("37Cl4-2,3,7,8-TCDD", "labelled"),
        ("PCB 126L", "labelled"),
        ("TCDD (total)", "total"),
        ("Total TCDD", "total"),
        ("Total OCDD", "total"),
        ("2,3,7,8-TCDD TEQ", "partial TEQ"),
        ("WHO2005-MO-PCB-TEQ (ub)", "partial TEQ"),
        ("WHO2005-PCDD/F-TEQ (ub)", "sum"),
        ("WHO1998-PCDD/F-TEQ", "sum"),
        ("PCB#66/70", "co-elution"),
        ("PCB 156+157", "co-elution"),
        ("PCB 28/PCB 31", "co-elution"),
        ("TCDD", "unknown"),
        ("2,3,7,8-PeCDD", "unknown"),
        ("PCB 77 (3,4,4',5-TeCB)", "unknown"),
        ("PCB 126 (recovery)", "unknown"),
        ("Lead", "unknown"),
        ("Total mercury", "unknown"),
    ],
)
def test_what_is_not_the_congener_keeps_its_name(name, kind):
    assert (identify(name).kind, canonical(name)) == (kind, name)


@pytest.mark.parametrize(
    ("row", "parts"),
    [
        ("WHO2005-PCDD/F-TEQ (lb) ", ("WHO-PCDD/F-TEQ", "WHO2005", "lower")),
        ("WHO98-dl-PCB-TEQ upper bound", ("WHO-PCB-TEQ", "WHO1998", "upper")),
        ("WHO(2022)-PCDD/F-PCB-TEQ (mb)", ("WHO-PCDD/F-PCB-TEQ", "WHO2022", "medium")),
        ("Totaal ndl-PCB's (ub)", ("NDL-PCB", None, "upper")),
        ("I-TEQ", ("I-TEQ", "I-TEF", None)),
    ],
)
def test_a_sum_keeps_its_scheme_and_bound(row, parts):
    found = identify(row)
    assert (found.name, found.scheme, found.bound) == parts


@pytest.mark.parametrize(
    ("typed", "meant"),
    [("2,3,7,8-TCCD", "2,3,7,8-TCDD"), ("PBC 126", "PCB 126"), ("TCDF", "2,3,7,8-TCDF"), ("Lead", None)],
)
def test_an_unknown_name_gets_a_suggestion(typed, meant):
    assert suggestion(typed) == meant


@settings(derandomize=True, max_examples=200, deadline=None)
@given(st.text() | st.text("0123789,-#/() 'PCBTDFHxeOQ", max_size=20))
def test_a_canonical_name_is_its_own_canonical_name(name):
    assert canonical(canonical(name)) == canonical(name)
