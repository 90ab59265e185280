from relgui.model import editing
from relgui.model.diagram import Diagram


def three_states():
    diagram = Diagram()
    for name in "ABC":
        diagram.add_state(name, initial=1 if name == "A" else "", groups=["crew"])
    return diagram


def test_initial_states_share_the_probability_and_the_old_one_loses_it():
    diagram = three_states()
    editing.set_initial(diagram, ["B", "C"])
    assert [state.initial for state in diagram.states] == ["", "1/2", "1/2"]


def test_joining_a_group_twice_is_once_and_leaving_it_keeps_the_others():
    diagram = three_states()
    for _ in range(2):
        editing.set_group(diagram, "AB", "busy", True)
    editing.set_group(diagram, "B", "crew", False)
    assert [state.groups for state in diagram.states] == [("crew", "busy"), ("busy",), ("crew",)]


def test_a_rate_adopts_only_names_that_are_new_in_every_spelling():
    diagram = three_states()
    diagram.set_parameter("lambda_1", 2)
    key = diagram.add_transition("A", "B", "")
    assert editing.set_rate(diagram, key, " c λ₁ / (8 hours) ") == ["c"]
    assert diagram.transition(key).rate == "c λ₁ / (8 hours)"


def test_mending_a_typo_takes_its_parameter_away_but_none_that_is_used_or_filled_in():
    diagram = three_states()
    key, other = (diagram.add_transition("A", target, "") for target in "BC")
    editing.set_rate(diagram, key, "lamda * shared * valued")
    editing.set_rate(diagram, other, "shared")
    diagram.set_parameter("valued", 2)
    editing.set_rate(diagram, key, "lambda")
    assert [parameter.name for parameter in diagram.parameters] == ["shared", "valued", "lambda"]
