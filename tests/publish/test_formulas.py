import pytest

from muhelpers.document.numbers import tex
from muhelpers.publish import formula_rows
from muhelpers.publish.formulas import typeset

TALL = r"\sqrt{\frac{\sum_i (n_i - 1) s_i^2}{\sum_i (n_i - 1)}}"


def test_every_glyph_of_a_tall_root_has_its_outline():
    assert all(outline.strip() for outline in typeset(TALL).glyphs.values())


def test_a_negative_number_keeps_its_sign():
    assert typeset(tex(-1.5)).drawing.count("<use") == len("(−1.500)")


@pytest.mark.parametrize("latex", [r"\nosuch{x}", r"\mathord{-}1", r"\frac{1}", r"x^"])
def test_what_would_be_drawn_wrongly_is_not_drawn(latex):
    assert typeset(latex) is None


@pytest.mark.parametrize("latex", [TALL, r"\left(\frac{a}{b}\right)^2 + \left|\frac{1}{2}\right| / \bar{x}", "[a/b]"])
def test_skipping_the_measurement_changes_nothing(latex, monkeypatch):
    quick = typeset.__wrapped__(latex)
    monkeypatch.setattr(formula_rows, "_stretches", lambda _: True)
    assert typeset.__wrapped__(latex) == quick is not None
