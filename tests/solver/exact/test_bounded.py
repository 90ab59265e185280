import multiprocessing

import pytest
from msgspec.structs import replace

from relgui import progress
from relgui.errors import InputError, RelguiError, UndefinedError
from relgui.model.records import Event, Move, Phase
from relgui.solver.exact import bounded, code, worker
from relgui.solver.exact.bounds import TooLargeError
from tests.solver.exact.diagrams import diagram, exploding, pair

_HERE = "tests.solver.exact.unruly"


def _children():
    return {child.pid for child in multiprocessing.active_children()}


def _mttf(snapshot):
    return code.text(bounded.closed_forms(snapshot, ["mttf"]).exact, "mttf")


def test_one_child_serves_edit_after_edit_and_outlives_a_fault_and_a_cancellation():
    assert _mttf(pair()) == "(3*a + m)/(2*a**2)"
    before, reports = _children(), []

    def cancel_soon(done):
        reports.append(done)
        if len(reports) > 3:
            raise progress.Cancelled

    with pytest.raises(InputError, match="rate of A → B"):
        _mttf(diagram("A B a +", failed="B"))
    with pytest.raises(progress.Cancelled), progress.listening(cancel_soon):
        worker.run(f"{_HERE}.work_for_ever")
    assert _mttf(diagram("A B a", failed="B")) == "1/a"
    assert _children() == before


def test_a_formula_that_explodes_is_given_up_and_the_others_are_still_derived():
    snapshot = exploding()
    forms = bounded.closed_forms(snapshot, ["mttf", "reach(S1)"], seconds=1).exact
    with pytest.raises(TooLargeError, match="Fix some parameters"):
        forms.formula("mttf")
    assert code.text(forms, "reach(S1)") == "1"


@pytest.mark.parametrize(
    ("function", "limits", "cause"),
    [
        ("hang", {"seconds": 0}, "takes too long"),
        ("hoard", {"memory": 250_000_000}, "too much memory"),
        ("crash", {}, "stopped unexpectedly"),
    ],
)
def test_a_child_that_passes_a_bound_is_ended(function, limits, cause, monkeypatch):
    monkeypatch.setattr(worker, "_GRACE_SECONDS", 0.2)
    with pytest.raises(RelguiError, match=f"{cause}.*Fix some parameters"):
        worker.run(f"{_HERE}.{function}", **limits)
    assert not _children()


@pytest.mark.parametrize(
    ("snapshot", "cause"),
    [
        (replace(pair(), events=(Event(every="10", moves=(Move("C", "A"),)),)), "has events"),
        (replace(pair(), phases=(Phase(duration="1"),)), "has phases"),
        (pair(a="0.001*t"), "depend on t"),
        (diagram(";".join(f"S{n} S{n + 1} a" for n in range(2000))), "limit .* 2,000 states"),
    ],
)
def test_a_diagram_without_closed_forms_says_why(snapshot, cause):
    with pytest.raises(UndefinedError, match=cause):
        bounded.closed_forms(snapshot, ["mttf"])
    with pytest.raises(UndefinedError, match=cause):
        bounded.check_formula(snapshot, "mttf", "1")


def test_a_symbol_whose_value_removes_a_transition_is_pointed_out():
    assert "at the present values m is not" in bounded.caveats(pair(a="1", m="0"))[0]
    assert not bounded.caveats(pair(a="1", m=("0", "number")))
    assert not bounded.caveats(pair(a="1", m=""))
    assert not bounded.caveats(diagram("A B (1-p)*a", a="1", p=("1", "number")))
    assert "1-p is not" in bounded.caveats(diagram("A B 1", "B", {"A": "p", "B": "1-p"}, p="1"))[0]


def test_only_values_that_enter_the_closed_forms_are_essential():
    assert bounded.essentials(pair(a="1")) == bounded.essentials(pair(a="2"))
    for role in ("a", "number"), ("a*1", "number"):
        assert bounded.essentials(pair(a="1", m=role)) != bounded.essentials(pair(a="2", m=role))
