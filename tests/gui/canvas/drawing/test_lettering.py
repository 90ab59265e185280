import pytest

from relgui.gui.canvas.drawing import lettering

pytestmark = pytest.mark.usefixtures("qapp")


def test_rates_are_typeset_with_lowered_subscripts_and_raised_powers():
    line, low, plus, high = lettering.rate("(1-p)*alpha_r + x^2").runs
    assert [run.text for run in (line, low, plus, high)] == ["(1−p)α", "r", "+x", "2"]
    assert high.y < line.y == plus.y < low.y
    assert line.x < low.x < plus.x < high.x


@pytest.mark.parametrize("name", ["<b>x</b>", "a&b", "Отказ", "mu", "pump_1"])
def test_a_name_is_drawn_as_typed(name):
    assert str(lettering.state_name(name)) == name


def test_what_does_not_parse_is_drawn_as_typed_and_nothing_as_a_question_mark():
    assert str(lettering.rate("<i>1</i>")) == "<i>1</i>"
    assert str(lettering.rate("")) == "?"


def test_a_very_long_rate_is_cut_short_with_a_sign():
    text = lettering.rate("+".join(["lambda_1"] * 500))
    assert str(text).endswith("…") and text.width < 600
