"""Diagrams for the tests of formats: small ones with known answers, and random ones."""

from hypothesis import strategies as st
from msgspec.structs import replace

from relgui.formats import examples, table
from relgui.model import records as r
from relgui.model.saved_studies import Axis, Sweep

PUBLISHED = [name for name in examples.example_names() if name.startswith(("ha", "kaur", "yusuf"))]
AWKWARD_TEXT = 'a "b" \\n \\N & <i> $x_1% {#} ~^ // */'

PUMP = r.Snapshot(
    title="Pump",
    parameters=(r.Parameter("lambda", "0.01"), r.Parameter("mu", "1/8")),
    states=(r.State("S0"), r.State("S1", status="failed", groups=("busy",))),
    transitions=(r.Transition("S0", "S1", "lambda"), r.Transition("S1", "S0", "mu")),
)
INSPECTED = replace(PUMP, events=(r.Event("test", "", "720", (r.Move("S1", "S0", "0.9"),)),))
PHASED = replace(PUMP, phases=(r.Phase("start", "2", {"lambda": "0.1"}), r.Phase("run", "5")))
AGEING = replace(PUMP, parameters=(r.Parameter("lambda", "0.01 + 1e-4*t"), PUMP.parameters[1]))
AWKWARD = r.Snapshot(
    title=AWKWARD_TEXT + "\nendmodule",
    parameters=(r.Parameter("R", "0.5", AWKWARD_TEXT + "\nctmc"), r.Parameter("s", "2")),
    states=(
        r.State(AWKWARD_TEXT, AWKWARD_TEXT, groups=('x"y', "init"), rewards={"a b": "3"}),
        r.State("=1+1", "\\end{tikzpicture}\n\\", status="failed"),
    ),
    transitions=(r.Transition(AWKWARD_TEXT, "=1+1", "R"), r.Transition("=1+1", AWKWARD_TEXT, "s")),
)


def arrows(snapshot):
    return [(t.source, t.target, t.rate) for t in snapshot.transitions]


def numbers(snapshot):
    return {(t.source, t.target): float(t.rate) for t in snapshot.transitions}


def read_file(folder, name, content):
    path = folder / name
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    return table.read_noting(path)


def written(snapshot, path):
    """The notes of an export, as one text."""
    return " ".join(table.write(snapshot, path))


ANY_TEXT = st.text(max_size=8) | st.sampled_from(
    ["=A1", "'x", " a ", "_x000A_", "007", "1.50", "[a]", "a;b", "a, b", "x\r\ny", "#N/A", "true"]
)
FORMULAS = st.sampled_from(["", "lambda", "2λ₁", "1e-3", "0,01", "(1-p", "=x", "min(1,2)"]) | (
    st.floats(0, 1e6).map(repr)
)


@st.composite
def snapshots(draw, text=ANY_TEXT):
    """Any diagram that can be saved, finished or not."""
    ids = draw(st.lists(text.filter(str.strip), min_size=1, max_size=4, unique=True))
    end, texts = st.sampled_from(ids), st.lists(text, max_size=2).map(tuple)
    point = st.tuples(*[st.integers(-4000, 4000).map(lambda value: value / 4)] * 2)
    values = st.dictionaries(text, FORMULAS, max_size=2)

    def some(record, *fields):
        return draw(st.lists(st.builds(record, *fields), max_size=2).map(tuple))

    status = st.sampled_from(["up", "degraded", "failed"])
    state = st.tuples(text, status, FORMULAS, texts, values, point)
    return r.Snapshot(
        title=draw(text),
        notes=draw(text),
        time_unit=draw(st.sampled_from(["hour", "year"])),
        parameters=tuple(r.Parameter(name, draw(FORMULAS), draw(text)) for name in ("λ₁", "p")),
        states=tuple(r.State(state_id, *draw(state)) for state_id in ids),
        transitions=some(r.Transition, end, end, FORMULAS, text, texts),
        measures=(r.Measure("profit", draw(FORMULAS), draw(text)),),
        events=some(r.Event, text, FORMULAS, FORMULAS, st.tuples(st.builds(r.Move, end, end))),
        phases=some(r.Phase, text, FORMULAS, values),
        repeat_phases=draw(st.booleans()),
        studies=some(Sweep, text, st.just(("prob(S0, 1)",)), values, st.just((Axis("p", "1,2"),))),
        annotations=some(r.Annotation, text.filter(bool), point),
    )


@st.composite
def chains(draw):
    """The rates of a ring of states with chords, by pair of state numbers."""
    size = draw(st.integers(2, 6))
    pairs = {(i, (i + 1) % size) for i in range(size)}
    pairs |= draw(st.sets(st.tuples(*[st.integers(0, size - 1)] * 2), max_size=6))
    rate = st.floats(1e-6, 100)
    return size, {pair: draw(rate) for pair in sorted(pairs) if pair[0] != pair[1]}
