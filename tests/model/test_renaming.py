import pytest

import relgui
from relgui.formats import native
from relgui.model import renaming
from relgui.model.records import Event, Move, Phase
from relgui.model.saved_studies import Axis, Comparison, Design, Sweep


@pytest.fixture
def diagram():
    made = relgui.Diagram()
    for name, value in {"lambda": "0.1", "mu": "10λ", "p": "0.5", "C": "3"}.items():
        made.set_parameter(name, value)
    made.add_state("C", initial="1", rewards={"output": "2λ"})
    made.add_state("S1", "failed", groups=["shop"])
    made.add_transition("C", "S1", "pλ", groups=["callout"])
    made.add_transition("S1", "C", "mu")
    made.set_measure("cost", "C*prob(C) + prob(shop) + freq(callout) + mean(output)")
    made.set_measure("twice", "2*cost")
    made.update(
        events=(Event("test", every="10/p", moves=(Move("S1", "C", "p"),)),),
        phases=(Phase("start", "1", {"λ": "2λ"}),),
        studies=(
            Sweep(measures=("cost",), vary=(Axis("lambda", "λ/10:10*lambda:5:log"),)),
            Comparison(designs=(Design("a", "", {"lambda": "1"}), Design("b", "x", {"λ": "1"}))),
        ),
    )
    return made


@pytest.mark.parametrize(
    ("rename", "old", "new"),
    [
        (renaming.rename_parameter, "λ", "rate"),
        (renaming.rename_parameter, "C", "price"),
        (renaming.rename_state, "C", 'Both "up"'),
        (renaming.rename_group, "shop", "in repair"),
        (renaming.rename_group, "callout", "visit"),
        (renaming.rename_reward, "output", "MW"),
        (renaming.rename_measure, "cost", "expense"),
    ],
)
def test_renaming_changes_no_result_and_can_be_reverted(diagram, rename, old, new):
    before, saved = relgui.solve(diagram, ["twice"])["twice"], native.dumps(diagram.snapshot())
    with diagram.recording() as changes:
        rename(diagram, old, new)
    assert new.replace('"', '\\"').encode() in native.dumps(diagram.snapshot())
    assert relgui.solve(diagram, ["twice"])["twice"] == before
    for change in reversed(changes):
        diagram.apply(change.reverted())
    assert native.dumps(diagram.snapshot()) == saved


def test_studies_follow_a_renamed_parameter_but_other_diagrams_keep_their_names(diagram):
    renaming.rename_parameter(diagram, "lambda", "rate")
    sweep, comparison = diagram.studies
    assert sweep.vary == (Axis("rate", "rate/10:10*rate:5:log"),)
    assert [design.values for design in comparison.designs] == [{"rate": "1"}, {"λ": "1"}]


def test_a_state_and_a_parameter_of_one_name_are_renamed_apart(diagram):
    renaming.rename_state(diagram, "C", "S0")
    assert diagram.measures[0].formula.startswith("C*prob(S0)")


@pytest.mark.parametrize(
    ("rename", "old", "new", "said"),
    [
        (renaming.rename_parameter, "p", "μ", "used twice"),
        (renaming.rename_parameter, "p", "year", "built-in"),
        (renaming.rename_parameter, "p", "two words", "cannot name a parameter"),
        (renaming.rename_measure, "cost", "the cost", "must suit a formula"),
        (renaming.rename_state, "C", "shop", "already a group"),
        (renaming.rename_group, "shop", "S1", "already a state"),
    ],
)
def test_a_name_that_would_change_the_meaning_is_refused(diagram, rename, old, new, said):
    before = diagram.snapshot()
    with pytest.raises(relgui.InputError, match=said):
        rename(diagram, old, new)
    assert diagram.snapshot() == before


def test_only_new_names_become_parameters(diagram):
    assert renaming.adopt_names(diagram, "λ*beta_1 + beta_1/year + q*t") == ["beta_1", "q"]
    assert diagram.parameter("q").value == ""
    assert renaming.adopt_names(diagram, "2*(unfinished") == []
