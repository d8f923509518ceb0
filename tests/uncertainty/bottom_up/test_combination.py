import math
import random

import GTC
import pytest
from scipy import stats

from muhelpers.records import NotAssessed
from muhelpers.uncertainty import bottom_up

# Each keeps a positive argument positive and of moderate size.
FORMS = [
    ("{} + {}", lambda a, b: a + b),
    ("{} * {}", lambda a, b: a * b),
    ("{} / {}", lambda a, b: a / b),
    ("2 + sin({} - {})", lambda a, b: 2 + GTC.sin(a - b)),
    ("sqrt({}) * (2 + cos({}))", lambda a, b: GTC.sqrt(a) * (2 + GTC.cos(b))),
    ("ln(1 + {}) + exp(-{})", lambda a, b: GTC.log(1 + a) + GTC.exp(-b)),
    ("{} ^ tanh({})", lambda a, b: a ** GTC.tanh(b)),
    ("log10(1 + {}) + atan({})", lambda a, b: GTC.log10(1 + a) + GTC.atan(b)),
    ("abs(-{}) + log2(1 + {})", lambda a, b: a + GTC.log(1 + b) / math.log(2)),
    ("asin(1 / (2 + {})) + acos(1 / (2 + {}))", lambda a, b: GTC.asin(1 / (2 + a)) + GTC.acos(1 / (2 + b))),
    (
        "sinh(tanh({})) + tan(1 / cosh(atan({})))",
        lambda a, b: GTC.sinh(GTC.tanh(a)) + GTC.tan(1 / GTC.cosh(GTC.atan(b))),
    ),
]


@pytest.mark.parametrize("seed", range(150))
def test_random_models_agree_with_gtc(budget_of, seed):
    rng = random.Random(seed)
    inputs, reference, correlations = {}, {}, []
    for name in "abcde":
        value, u, correlated = rng.uniform(0.5, 3), rng.uniform(0.001, 0.1), name in "ab" and seed % 2 == 0
        dof = math.inf if correlated else rng.choice([2, 5.5, 30, math.inf])
        inputs[name] = {"value": value, "u": u} | ({"dof": dof} if dof < math.inf else {})
        reference[name] = GTC.ureal(value, u, dof, independent=not correlated)
    readings = [rng.gauss(2, 0.1) for _ in range(rng.randint(2, 8))]
    inputs["f"], reference["f"] = {"observations": readings}, GTC.type_a.estimate(readings)
    if seed % 2 == 0:
        correlations = [["a", "b", rng.uniform(-0.95, 0.95)]]
        GTC.set_correlation(correlations[0][2], reference["a"], reference["b"])
    model = []
    for step in range(rng.randint(2, 9)):
        text, function = rng.choice(FORMS)
        first = model[-1][0] if model else "a"
        second = rng.choice([name for name in reference if name != first])
        model.append((f"q{step}", text.format(first, second)))
        expected = reference[f"q{step}"] = function(reference[first], reference[second])
    rng.shuffle(model)
    budget = budget_of(dict(model), inputs, correlations=correlations)
    assert (budget.result.value, budget.result.u_c, budget.dof) == pytest.approx((expected.x, expected.u, expected.df))


def test_a_shared_input_cancels_and_its_equation_shows_why(budget_of):
    inputs = {"a": {"value": 3, "u": 0.3}, "d": {"value": 0.7, "u": 0.07}}
    budget = budget_of({"y": "d / eta", "eta": "d / a"}, inputs)
    assert {term.name: term.contribution for term in budget.result.terms} == {"a": pytest.approx(0.3), "d": 0}
    last = bottom_up.equation_budgets([budget.inputs])[0].steps[-1]
    assert [last.share(term.contribution**2) for term in last.terms] == pytest.approx([100, 200])
    assert last.share(last.covariance) == pytest.approx(-200)


@pytest.mark.parametrize(
    ("model", "inputs", "unit", "value"),
    [
        ("m * P / V", {"m": "100 mg", "P": "99 %", "V": "50 mL"}, "mg/L", 1980),
        ("a + b", {"a": "1 mL", "b": "250 µL"}, "", 1.25),
        ("m / (1 - w)", {"m": "4 g", "w": "20 %"}, "g", 5),
        ("a / b", {"a": "2 mg", "b": "4 g"}, "mg/kg", 500),
        ("a / b", {"a": "2 g", "b": "4 g"}, "%", 50),
        ("a / b", {"a": "2 ng", "b": "4 g"}, "pg/g fat", 500),
        ("log10(a / b)", {"a": "1 g", "b": "1 mg"}, "", 3),
        ("pi * r^2 * h", {"r": "10 mm", "h": "1 cm"}, "mL", math.pi),
        ("sqrt(a^2 + b^2)", {"a": "3 g", "b": "4000 mg"}, "g", 5),
        ("V * (1 + k * dT)", {"V": "10 mL", "k": "0.001 1/°C", "dT": "5 °C"}, "mL", 10.05),
        ("cos(phi)", {"phi": "60 deg"}, "", 0.5),
        ("a * b", {"a": "2", "b": "3"}, "mg/kg", 6),
    ],
)
def test_units_convert(budget_of, model, inputs, unit, value):
    assert budget_of(model, inputs, unit=unit).result.value == pytest.approx(value)


def test_k_from_the_degrees_of_freedom_or_a_warning(budget_of):
    inputs = {"a": {"observations": [1.0, 1.2, 0.9, 1.1]}}
    student, fixed = budget_of("a", inputs, coverage_factor="student"), budget_of("a", inputs)
    assert student.k == pytest.approx(stats.t.ppf(0.975, 3))
    assert not student.findings
    assert fixed.k == 2
    assert "k = 3.18" in fixed.findings[0].text


def test_correlated_inputs_count_as_one_set_of_observations(budget_of):
    inputs = {"a": {"value": 5, "u": 0.3, "dof": 4}, "b": {"value": 2, "u": 0.1, "dof": 4}}
    a, b = GTC.multiple_ureal([5, 2], [0.3, 0.1], 4)
    GTC.set_correlation(0.6, a, b)
    budget = budget_of("a / b", inputs, correlations=[["a", "b", 0.6]])
    assert (budget.result.u_c, budget.dof) == pytest.approx(((a / b).u, (a / b).df))


@pytest.mark.parametrize(
    ("model", "reason"),
    [
        ("1 / (a - 1)", "divides by zero"),
        ("ln(-a)", "outside its domain"),
        ("(-a)^0.5", "outside its domain"),
        ("sqrt(a - 1)", "no finite derivative"),
        ("exp(1000 * a)", "too large"),
        ("9^9^9^9 * a", "too large"),
    ],
)
def test_an_undefined_model_is_not_assessed(budget_of, model, reason):
    outcome = budget_of(model, {"a": {"value": 1, "u": 0.1}})
    assert isinstance(outcome, NotAssessed)
    assert outcome.required
    assert reason in outcome.reason


def test_an_exact_exponent_of_a_negative_base_needs_no_derivative(budget_of):
    assert budget_of("a^n", {"a": {"value": -3, "u": 0.1}, "n": 2}).result.u_c == pytest.approx(0.6)


@pytest.mark.parametrize(("target", "verdict"), [("20 %", "pass"), ("19 %", "fail")])
def test_the_target(budget_of, target, verdict):
    assert budget_of("-a", {"a": {"value": 1, "u": 0.1}}, target_uncertainty=target).findings[0].verdict == verdict


def test_the_correlation_of_each_pair_in_an_equation_agrees_with_gtc(budget_of):
    a, b, c = GTC.ureal(2, 0.1, independent=False), GTC.ureal(3, 0.2, independent=False), GTC.ureal(5, 0.3)
    GTC.set_correlation(-0.4, a, b)
    inputs = {name: {"value": each.x, "u": each.u} for name, each in zip("abc", (a, b, c), strict=True)}
    budget = budget_of({"y": "p * q + c", "p": "a / c", "q": "b^2"}, inputs, correlations=[["b", "a", -0.4]])
    last = bottom_up.equation_budgets([budget.inputs])[0].steps[-1]
    expected = {"pq": GTC.get_correlation(a / c, b**2), "pc": GTC.get_correlation(a / c, c)}
    assert {first.name + second.name: r for first, second, r in last.correlated} == pytest.approx(expected)
    assert sum(2 * i.contribution * j.contribution * r for i, j, r in last.correlated) == pytest.approx(last.covariance)


@pytest.mark.parametrize(("readings", "other", "warned"), [(4, 0.1, True), (5, 0.1, False), (3, 0, False)])
def test_students_t_warns_where_welch_satterthwaite_falls_short(budget_of, readings, other, warned):
    inputs = {"a": {"observations": list(range(readings))}, "b": {"value": 1, "u": other}}
    findings = budget_of("a + b", inputs, coverage_factor="student").findings
    assert any("U covers as little as" in note.text for note in findings) == warned
