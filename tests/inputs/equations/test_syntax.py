import math
import operator

import pytest
from hypothesis import given
from hypothesis import strategies as st

from muhelpers.inputs.equations.arithmetic import evaluate
from muhelpers.inputs.equations.model import check_name, ordered
from muhelpers.inputs.equations.syntax import EquationError, names, parse


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("2 + 3 * 4", 14),
        ("8 / 4 / 2", 1),
        ("8 / 4 * 2", 4),
        ("1 - 2 - 3", -4),
        ("-2^2", -4),
        ("2^3^2", 512),
        ("2 ** -1", 0.5),
        ("a * -a", -9),
        ("6 ÷ 2 × a − .5e1", 4),
        ("sqrt(a + 1) * pi", 2 * math.pi),
    ],
)
def test_precedence_is_that_of_arithmetic(text, value):
    assert evaluate(parse(text), {"a": 3}, {"divide": operator.truediv, "pow": pow, "sqrt": math.sqrt}) == value


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("__import__('os')", "not a function"),
        ("a.real", r"unexpected '\.'"),
        ("a[0]", "round brackets"),
        ("a if b else c", "unexpected 'if' at character 3"),
        ("2 a", "an operator"),
        ("0,5 * a", "decimals with a point"),
        ("y = a", "right-hand side"),
        ("a²", r"power with \^"),
        ("sqr(a)", "Did you mean 'sqrt'"),
        ("(a + b", "it ends where"),
        ("", "it ends where"),
        ("1e999", "too large"),
        ("(" * 40 + "a" + ")" * 40, "nested"),
        ("-" * 40 + "a", "nested"),
        ("a+" * 1500 + "a", "longer than"),
    ],
)
def test_anything_but_arithmetic_is_refused(text, message):
    with pytest.raises(EquationError, match=message):
        parse(text)


@given(st.text("ab12.e+-*/^() ,'_²ρ\\{", max_size=25))
def test_any_text_is_parsed_or_refused_cleanly(text):
    try:
        found = names(parse(text))
    except EquationError as error:
        assert ". " in str(error)
    else:
        assert all(name in text for name in found)


@pytest.mark.parametrize("name", ["2a", "a b", "a-b", "$x$", "_", "水", "pi", "a" * 61])
def test_unusable_names(name):
    with pytest.raises(EquationError):
        check_name(name)


def test_equations_are_put_in_working_order():
    model = {"y": parse("b + c"), "c": parse("b * 2"), "b": parse("a")}
    assert list(ordered(model, ["a"])) == ["b", "c", "y"]
