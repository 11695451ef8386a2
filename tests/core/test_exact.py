from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from apsp_viz import InputError
from apsp_viz.exact import INF, exact, parse_weight, plus, show, spell


@given(st.fractions(max_denominator=10**12, min_value=-(10**30), max_value=10**30))
def test_a_spelled_weight_reads_back(number):
    assert parse_weight(spell(number)) == number


@given(st.decimals(allow_nan=False, allow_infinity=False, places=9, min_value=-(10**9), max_value=10**9))
def test_decimals_are_read_as_fraction_reads_them(number):
    assert parse_weight(str(number)) == Fraction(number)


def test_floats_count_as_the_decimals_that_they_print_as():
    assert show(exact(1.1) + exact(2.2)) == "3.3"
    assert exact(np.float32(0.1)) == Fraction(1, 10)
    assert type(exact(np.int64(3))) is int
    assert type(exact(3.0)) is int


def test_numbers_for_people():
    assert [show(x) for x in (INF, -INF, Fraction(-1, 4), Fraction(1, 3))] == ["∞", "−∞", "−0.25", "1/3"]
    assert plus(5, -2) == "5 − 2 = 3"


@pytest.mark.parametrize(
    "word", ["", ".", "NaN", "inf", "1_0", "1/0", "five", "1e999999999", "1e-999", "9" * 5000]
)
def test_what_is_no_weight_is_refused(word):
    with pytest.raises(InputError):
        parse_weight(word)
