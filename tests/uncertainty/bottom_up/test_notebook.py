import math

import pytest

from muhelpers.inputs import shipped
from muhelpers.inputs.equations.syntax import FUNCTIONS, parse
from muhelpers.publish.formulas import typeset
from muhelpers.report.views.uncertainty.bottom_up.typesetting import latex

HEAD = "notebook: bottom_up\ndraws: 20000\n"
STANDARDS = (
    "concentration (ng/mL),u_concentration,response,u_response\n10,1 %,0.21,0.01\n20,1 %,0.40,0.01\n40,1 %,{},0.01\n"
)
READ_OFF = HEAD + (
    "unit: µg/kg\ndata: {calibration: calibration.csv}\nmodel: {w: (y - intercept) / slope * V / m}\n"
    "inputs: {y: {value: 0.5, u: 0.01}, V: 2 mL, m: 4 g}\n"
)


def test_the_example(outcome_of):
    outcome = outcome_of(shipped.example_folder("bottom_up") / "campaign.yaml")
    assert outcome.verdict() == "pass"
    assert "not used" not in outcome.notes
    assert outcome.value("monte_carlo.seed") == 1
    assert outcome.value("gum.contribution", series="Gravimetric", component="rho_ext") == 0

    variant = {"series": "Efficiency taken as 1"}
    assert outcome.value("gum.value", **variant) == pytest.approx(0.0213 / 0.00258 * 1.0322 * 0.65936 / 0.85 / 0.3971)
    assert outcome.value("assumed.u", **variant) == pytest.approx(math.sqrt((0.2**3 + 0.5**3) / 3 / 0.7))
    assert outcome.value("gum.contribution", component="rho_ext", **variant) > 1
    assert outcome.value("assumed.corrected_result", **variant) == outcome.value("gum.value", series="Gravimetric")
    assert outcome.verdict("monte_carlo.first_order", **variant) == "warning"


def test_a_line_in_its_own_unit_enters_with_its_covariance(outcome_of, write_campaign):
    outcome = outcome_of(write_campaign(READ_OFF, calibration=STANDARDS.format(0.81)))
    a, b, u_a, u_b, covariance = (
        outcome.value(f"calibration.{name}")
        for name in ("intercept", "slope", "intercept_se", "slope_se", "covariance")
    )
    x = (0.5 - a) / b
    assert outcome.value("gum.value") == pytest.approx(x / 2)
    assert outcome.value("gum.u_c") == pytest.approx(
        math.sqrt(1e-4 + u_a**2 + (x * u_b) ** 2 + 2 * x * covariance) / b / 2
    )
    assert outcome.verdict("calibration.chi_squared") == "pass"


def test_a_line_that_its_uncertainties_do_not_explain_fails(outcome_of, write_campaign):
    yaml = READ_OFF + "calibration: {through_origin: true}"
    outcome = outcome_of(write_campaign(yaml, calibration=STANDARDS.format(0.95)))
    assert (outcome.verdict("calibration.chi_squared"), outcome.value("calibration.dof")) == ("fail", 2)


def test_a_calibration_of_one_level_leaves_the_report_incomplete(outcome_of, write_campaign):
    outcome = outcome_of(write_campaign(READ_OFF, calibration="concentration (ng/mL),response,u_response\n1,2,0.1\n"))
    assert outcome.verdict() == "incomplete"
    assert "two different concentrations" in outcome.text


def test_an_efficiency_out_of_range_fails(outcome_of, write_campaign):
    yaml = "model: {x: a / eta, eta: b / 2}\ninputs: {a: {value: 1, u: 0.1}, b: {value: 0.8, u: 0.01}}\n"
    outcome = outcome_of(write_campaign(HEAD + yaml + "assumed: {eta: {low: 0.5, high: 1.2}}"))
    assert outcome.verdict("assumed.in_range") == "fail"
    assert "Correct for it" in outcome.notes


def test_likely_slips_are_warnings(outcome_of, write_campaign):
    yaml = "measurand: c\nmodel: {c: 1000 * m * log(f), z: m}\ninputs: {m: {value: 1 g, u: 1 %}, f: 3, spare: 1}"
    first_page = outcome_of(write_campaign(HEAD + yaml)).first_page
    for warning in ("input spare is not used", "equation z is not used", "power of ten", "natural logarithm"):
        assert warning in first_page


@pytest.mark.parametrize(
    "keys", ["model: {y: 2 * 3}", "model: {y: a - a}\ninputs: {a: {value: 1, u: 1}}", "model: {y: a}\ninputs: {a: 0}"]
)
def test_a_result_without_uncertainty_is_reported_with_a_warning(outcome_of, write_campaign, keys):
    outcome = outcome_of(write_campaign(HEAD + keys))
    assert outcome.value("gum.U") == 0
    assert "has no uncertainty" in outcome.notes


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("a - (b - c)", r"a - \left(b - c\right)"),
        ("(a + b) * c / d / (e - f)", r"\frac{\left(a + b\right) \cdot c}{d \cdot \left(e - f\right)}"),
        ("(-a)^2", r"{\left(- a\right)}^{2}"),
        ("(a * b)^(c + 1)", r"{\left(a \cdot b\right)}^{c + 1}"),
        ("rho_int_cal * x0", r"\rho_\mathrm{int,cal} \cdot x_\mathrm{0}"),
    ],
)
def test_typesetting_keeps_the_meaning(text, expected):
    assert latex(parse(text)) == expected


def test_every_function_can_be_typeset():
    assert typeset(latex(parse(" + ".join(f"{name}(Omega_ä)" for name in FUNCTIONS))))
