"""Row order, units, degenerate data and bad input, through the notebooks."""

import re
from dataclasses import replace
from unittest import mock

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import muhelpers
from muhelpers.document.blocks import Figure
from muhelpers.inputs import shipped
from tests.validation.levels.studies import calibration, gaps, rows, run, samples, write

STUDY = {"calibration": calibration(curves=2, drift=0.03, sag=0.05), "samples": samples(days=(6, 5, 6), blanks=2)}
STUDY["ruggedness"] = rows("trial result", *((trial, 1 + trial**2 / 700) for trial in range(1, 9)))


@pytest.fixture(scope="module")
def plain(tmp_path_factory):
    return run(tmp_path_factory.mktemp("plain"), "full", **STUDY)


@pytest.fixture
def shown(outcome_of):
    """The report with its views, without the time that drawing its figures takes."""
    with mock.patch("muhelpers.report.figures.finished", lambda _, caption: Figure("<svg/>", caption)):
        yield outcome_of


@settings(max_examples=8)
@given(random=st.randoms(use_true_random=True))
def test_results_do_not_depend_on_the_order_of_rows(tmp_path_factory, plain, random):
    shuffled = run(
        tmp_path_factory.mktemp("order"), "full", **{role: random.sample(t, len(t)) for role, t in STUDY.items()}
    )
    assert shuffled.results.keys() == plain.results.keys()
    for key, result in plain.results.items():
        expected = result.value if isinstance(result.value, str) else pytest.approx(result.value, rel=1e-7)
        assert shuffled.results[key].value == expected, key
    assert {key: c.verdict for key, c in shuffled.checks.items()} == {key: c.verdict for key, c in plain.checks.items()}


@settings(max_examples=8)
@given(st.sampled_from([("µg/kg", 1e3), ("pg/g", 1e6), ("g/kg", 1e-3), ("mg/dm²", 1 / 6)]), st.floats(1e-6, 1e6))
def test_results_do_not_depend_on_the_unit_or_the_detector_s_gain(tmp_path_factory, plain, unit, gain):
    name, scale = unit
    factors = dict.fromkeys(("concentration", "level", "result"), scale) | {"response": gain}
    tables = {
        role: [{k: v * factors[k] if k in factors else v for k, v in row.items()} for row in t]
        for role, t in STUDY.items()
    }
    other = run(tmp_path_factory.mktemp("unit"), "full", {"unit": name}, **tables)

    def in_mg_per_kg(records):
        return {(key, replace(s, level=s.level and round(s.level / scale, 9))): r for (key, s), r in records.items()}

    assert {key: c.verdict for key, c in in_mg_per_kg(other.checks).items()} == {
        key: c.verdict for key, c in plain.checks.items()
    }
    for key, result in in_mg_per_kg(other.results).items():
        if result.unit or key[0].endswith(("_f", "_p", "_t", "_g", "_w")):
            value = result.value / scale if result.unit == name else result.value
            assert value == pytest.approx(plain.results[key].value, rel=1e-6), key


def changed(table, column, value):
    return [row | {column: value(row)} for row in table]


ON_CALIBRATION = ("calibration.mandel", "calibration.slope_rsd", "calibration.residual")
ON_SAMPLES = ("precision.horwitz", "uncertainty.U", "loq.verification")
AROUND_ZERO = rows("series level result", *((f"day {day}", 1, x) for day in (1, 2, 3) for x in (0.1, 0.2, -0.3)))
DEGENERATE = {
    "identical replicates": (
        {"samples": changed(samples(), "result", lambda row: row["level"])},
        ON_SAMPLES,
        "all the same",
    ),
    "one series": ({"samples": samples(days=(7,))}, ON_SAMPLES, "two series"),
    "a zero mean": ({"samples": AROUND_ZERO}, (*ON_SAMPLES, "trueness.recovery"), "zero"),
    "a censored result": (
        {"samples": changed(samples(), "result", lambda row: "<0.1")},
        ON_SAMPLES,
        "samples.csv, row",
    ),
    "only a calibration": ({"samples": None}, ON_SAMPLES, "no samples table"),
    "two levels": ({"calibration": calibration((0.2, 2), curves=2)}, ON_CALIBRATION, "2 calibration levels"),
    "a negative slope": (
        {"calibration": changed(calibration(), "response", lambda row: -row["response"])},
        ON_CALIBRATION,
        "negative",
    ),
    "a flat response": (
        {"calibration": changed(calibration(), "response", lambda row: 7)},
        ON_CALIBRATION,
        "zero or negative",
    ),
    "a perfect line": ({"calibration": calibration(noise=0)}, ON_CALIBRATION, "exactly on the curve"),
    "only samples": ({"calibration": None}, ON_CALIBRATION, "no calibration table"),
}


@pytest.mark.parametrize("case", DEGENERATE)
def test_degenerate_data_is_not_assessed_with_the_reason(tmp_path, shown, case):
    tables, names, reason = DEGENERATE[case]
    outcome = shown(write(tmp_path, "full", **tables))
    for name in names:
        checks = [check for check in outcome.content["checks"] if check["name"] == name]
        assert checks and all(c["verdict"] == "not assessed" and reason in c["reason"] for c in checks), name
    assert outcome.verdict() == "incomplete"
    assert not re.search(r"\b(nan|inf|None)\b(?!\.)", outcome.text)


def test_one_analyte_s_gap_leaves_the_others_whole(tmp_path):
    steps = run(tmp_path, calibration=calibration() + calibration(analyte="B"))
    assert {check.scope.analyte for check in steps.checks.values() if check.required} == {"B"}
    assert "precision.horwitz" in gaps(steps)


RESPONSES = rows("series level response", ("Day 9", 1, 1000))


@pytest.mark.parametrize(
    ("keys", "tables", "message"),
    [
        ({"limits": {"a ": {"type": "SML", "value": "1 mg/kg"}}}, {}, "is in no table"),
        ({"limits": {"A": {"type": "SML", "value": "1 mL"}}}, {}, "another kind of unit"),
        ({"limits": {"A": {"type": "QM", "value": "1 mg/dm²"}}}, {}, "Use QMA"),
        ({"limits": {"A": {"type": "SML", "value": "1 mg/kg", "substances": 2}}}, {}, "is for one substance"),
        ({"limits": {"A": {"type": "SML", "value": "1 mg/kg", "reduction_factor": 9}}}, {}, "between 1 and 5"),
        ({"weighting": "1/z"}, {}, "key weighting"),
        ({"contact": {"time": "10", "temperature": "40 °C"}}, {}, "not a time"),
        ({}, {"calibration": None, "samples": None}, "has no data"),
        ({}, {"samples": RESPONSES}, "row 2: series 'Day 9' of 'A' has no calibration"),
        ({}, {"samples": changed(RESPONSES, "internal_standard", lambda row: 5)}, "Give it in both"),
        ({}, {"samples": rows("level result", (-1, 1))}, "row 2: the value of level is negative"),
        ({}, {"ruggedness": rows("trial result", (9, 1))}, "no trial 9"),
        ({}, {"reference": rows("material result certified", ("M", 1, 1))}, "exactly one uncertainty"),
        ({}, {"reference": rows("material result certified U", ("M", 1, 1, 0.1))}, r"\bk\b"),
        ({}, {"proficiency": rows("material result assigned s_R", ("M", 1, 1, 0.1))}, "s_R with laboratories"),
        ({}, {"results": rows("sample result", ("S", 1), ("S", 2))}, "row 3: the row has the same"),
        ({}, {"interferents": rows("interferent level result", ("I", 7, 7))}, "no level 7"),
        ({}, {"loq_samples": rows("level result", (0.1, 0.1), (0.2, 0.2))}, "at one level"),
        ({}, {"confirmation": rows("sample parameter standard observed", ("S", "retention time", 1, 1))}, "instrument"),
    ],
)
def test_bad_input_is_named(tmp_path, keys, tables, message):
    with pytest.raises(muhelpers.InputError, match=message):
        muhelpers.check(write(tmp_path, "full", keys, **tables))


def test_the_full_example_exercises_every_section(shown):
    outcome = shown(shipped.example_folder("full") / "campaign.yaml")
    assert (outcome.verdict(), [c["name"] for c in outcome.content["checks"] if c["verdict"] == "not assessed"]) == (
        "pass",
        [],
    )
    assert "Scheffé's critical difference" in outcome.text
    assert "fit for determining Benzophenone and Aniline in 3 % acetic acid" in outcome.first_page


def test_the_basic_report_says_what_it_is_not_good_for(shown):
    assert (
        "does not meet all the requirements of official control"
        in shown(shipped.example_folder("basic") / "campaign.yaml").first_page
    )


def test_many_analytes_are_all_in_the_overview_and_the_tables_say_what_they_omit(tmp_path, shown):
    names = [f"N{number:02}" for number in range(51)]
    tables = {
        "calibration": [row for name in names for row in calibration(analyte=name)],
        "samples": [row for name in names for row in samples((1,), analyte=name)],
    }
    outcome = shown(write(tmp_path, "basic", {"limits": {}, "worked_examples": "N07"}, **tables))
    assert all(name in outcome.first_page for name in names)
    assert "Of 51 analytes, those in worked_examples are listed" in outcome.text
