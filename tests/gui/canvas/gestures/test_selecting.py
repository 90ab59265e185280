from relgui.gui.document import Selection
from tests.gui.canvas.hand import SHIFT
from tests.gui.canvas.samples import AB, BC, CA


def selected(hand):
    return {*hand.document.selection.states, *hand.document.selection.transitions}


def test_a_click_selects_a_state_a_line_or_a_label_and_empty_canvas_clears(hand):
    places = ["B", (-100, -100), hand.drawing.arrows[BC].label, (300, 200)]
    found = [hand.click(place) or selected(hand) for place in places]
    assert found == [{"B"}, {AB}, {BC}, set()]


def test_shift_click_adds_to_the_selection_and_takes_from_it(hand):
    hand.click("A")
    hand.click("B", SHIFT)
    hand.click((-100, -100), SHIFT)
    hand.click("A", SHIFT)
    assert selected(hand) == {"B", AB}
    assert hand.steps == 0


def test_a_rubber_band_catches_states_and_the_transitions_between_them(hand):
    hand.drag((-80, -140), (-20, -80))
    assert selected(hand) == {AB}
    hand.drag((-300, -200), (200, 50))
    assert selected(hand) == {"A", "B", AB}
    hand.drag((-100, 200), (20, 100), modifiers=SHIFT)
    assert selected(hand) == {"A", "B", "C", AB}


def test_control_a_selects_all_and_escape_nothing(hand):
    hand.keys("Ctrl+A")
    assert selected(hand) == {"A", "B", "C", AB, BC, CA}
    hand.keys("Esc")
    assert hand.document.selection == Selection()


def test_tab_walks_through_states_and_their_transitions_and_describes_each(hand):
    walked = [hand.keys("Tab") or selected(hand) for _ in range(6)]
    assert walked == [{"A"}, {AB}, {"B"}, {BC}, {"C"}, {CA}]
    assert hand.view.accessibleDescription() == "C → A: c\nRate 4 /h"
    hand.keys("Shift+Backtab")
    assert hand.view.accessibleDescription() == "C: failed"


def test_a_selection_made_elsewhere_shows_on_the_canvas(hand):
    beside_b = hand.pixel((100, -132)).toPoint()
    before = hand.view.grab().toImage().pixelColor(beside_b)
    hand.document.select(states=["B"])
    after = hand.view.grab().toImage().pixelColor(beside_b)
    assert after.blue() > after.red() and after != before
