"""What `muhelpers check` says of a bottom-up campaign."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import muhelpers
from muhelpers.errors import InputError
from muhelpers.inputs.equations.correlations import is_possible

INPUTS = "inputs: {a: {value: 2, u: 0.1}, b: {value: 3, u: 0.1}, c: 1, m: 5 g, V: 2 mL, T: 20 °C, T0: 273 K}\n"
SUM = INPUTS + "model: {y: a + b + c}\n"
LINE = "concentration,response,u_response\n1,2,0.1\n2,4,0.1\n3,6.1,0.1\n"


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        (
            INPUTS + "model: {y: a + bb}",
            "line 3, key model > y: 'bb' is neither an input nor an equation. Did you mean",
        ),
        (INPUTS + "model: {y: a +}", "key model > y: it ends"),
        (INPUTS + "model: {y: z, z: w + a, w: z}", r"key model > [zw]: .* depends on itself"),
        (INPUTS + "model: {y: z, z: m + V}", "key model > z: g and mL cannot be added"),
        (INPUTS + "model: {y: m + 1}", "g and a plain number"),
        (INPUTS + "model: {y: T + T0}", "°C and K"),
        (INPUTS + "model: {y: ln(m)}", "the argument of ln is in g"),
        (INPUTS + "model: {y: m^a}", "fixed simple fraction"),
        (INPUTS + "model: {y: m^(9^9^9^9)}", "fixed simple fraction"),
        (INPUTS + "model: {y: m / V}\nunit: mg/kg", "model > y: the equation gives g/mL, which does not convert"),
        ("inputs: {a: 1 mL, b: 1 L}\nmodel: {y: a / b}\nunit: mg/kg", "does not convert"),
        ("inputs: {a: 1 pg, b: 1 g dry matter}\nmodel: {y: a / b}\nunit: pg/g fat", "does not convert"),
        ("inputs: {a: 1, b: 99 %}\nmodel: {y: a * b}\nunit: mg/kg", "does not convert"),
        ("inputs: {w: 12 %}\nmodel: {y: 100 / (100 - w)}", "the whole is 1"),
        (INPUTS + "model: {y: a, z: b}", "the result is not named"),
        (INPUTS + "model: {a: b}", "both an equation and an input"),
        (INPUTS, "there is no equation"),
        (SUM + "measurand: a", "'a' has no equation"),
        (SUM + "correlations: [[a, b, 0.9], [a, c, 0.9], [b, c, -0.9]]", "a, b, c are impossible together"),
        (SUM + "correlations: [[a, b, 1.1]]", "from −1 to 1"),
        (SUM + "correlations: [[a, b, 0.5], [b, a, 0.4]]", "listed twice"),
        (SUM + "correlations: [[a, y, 0.5]]", "'y' is not an input"),
        (SUM + "exact: d", "'d' is not an input"),
        (SUM + "assumed: {a: {low: 50, high: 120}}", "50 % is written 0.5"),
        (INPUTS + "model: {y: a * m}\nassumed: {m: {low: 0.5, high: 2}}", "only a plain number"),
        (SUM + "scenarios: {s: {based_on: t}}", "'t' is no earlier scenario"),
        (SUM + "scenarios: {s: {inputs: {a: 1 g}}}", "model > y: in scenario 's', g and a plain number"),
        (SUM + "draws: 100", "whole number from 10000"),
        (SUM + "coverage_factor: two", "the word student"),
        (SUM + "descriptions: {q: What}", "no quantity has this name"),
        (SUM + "calibration: {through_origin: true}", "no table to fit"),
        ("model: {y: a}\ninputs: {a: {u: 1}}", "has no value"),
        ("model: {y: a}\ninputs: {a: {value: 1}}", "no uncertainty is given"),
        ("model: {y: a}\ninputs: {a: {value: 0, u: 1 %}}", "zero has no relative"),
        ("model: {y: a}\ninputs: {a: 1 spoon}", "inputs > a: 'spoon' is not a known unit"),
        ("inputs: {x0: 1}\nmodel: {" + ", ".join(f"x{i + 1}: x{i}" for i in range(101)) + "}", "at most 100 equations"),
    ],
)
def test_a_mistake_is_named_with_its_key(write_campaign, keys, message):
    with pytest.raises(InputError, match=message):
        muhelpers.check(write_campaign(f"notebook: bottom_up\n{keys}\n"))


@pytest.mark.parametrize(
    ("keys", "table", "message"),
    [
        ("inputs: {slope: 2}", LINE, "gives 'slope' too"),
        ("", LINE.replace("6.1,0.1", "6.1,0"), "row 4: u_response is not above zero"),
        ("calibration: {concentration_unit: mg/L}", LINE.replace("concentration", "concentration (µg/L)"), "one unit"),
    ],
)
def test_mistakes_in_the_calibration(write_campaign, keys, table, message):
    yaml = f"notebook: bottom_up\nmodel: {{x: 1 / slope}}\ndata: {{calibration: calibration.csv}}\n{keys}"
    with pytest.raises(InputError, match=message):
        muhelpers.check(write_campaign(yaml, calibration=table))


@given(st.lists(st.sampled_from([-1, -0.8, -0.5, 0, 0.3, 0.5, 0.9, 1]), min_size=6, max_size=6))
def test_possible_means_no_negative_eigenvalue(coefficients):
    matrix, upper = np.eye(4), np.triu_indices(4, 1)
    matrix[upper] = coefficients
    pairs = {("abcd"[i], "abcd"[j]): r for i, j, r in zip(*upper, coefficients, strict=True)}
    assert is_possible(tuple("abcd"), pairs) == (np.linalg.eigvalsh(matrix, "U").min() > -1e-10)
