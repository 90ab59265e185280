import math
from itertools import combinations

from relgui.model.diagram import Diagram
from relgui.model.neighbourhood import neighbourhood


def test_a_hub_shows_some_neighbours_apart_and_counts_what_is_left_out():
    diagram = Diagram()
    diagram.add_state("hub")
    for number in range(100):
        diagram.add_state(f"S{number}")
        diagram.add_transition("hub", f"S{number}", 1)
        diagram.add_transition(f"S{number}", "hub", 2)
    diagram.add_transition("S0", "S1", 3)
    states, transitions, left_out = neighbourhood(diagram, "hub")
    assert (len(states), len(transitions), left_out) == (25, 48, 152)
    assert all(diagram.transition(key) == shown for key, shown in transitions.items())
    assert min(math.dist(a.position, b.position) for a, b in combinations(states, 2)) > 100
