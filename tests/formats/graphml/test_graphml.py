import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

from relgui.errors import InputError
from relgui.formats import table
from tests.formats.diagrams import PUMP, arrows, read_file, snapshots

YED = """<?xml version="1.0" encoding="UTF-8" standalone="no"?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns" xmlns:y="http://www.yworks.com/xml/graphml">
  <!--Created by yEd-->
  <key attr.name="description" attr.type="string" for="node" id="d5"/>
  <key for="node" id="d6" yfiles.type="nodegraphics"/>
  <key for="edge" id="d10" yfiles.type="edgegraphics"/>
  <graph edgedefault="directed" id="G">
    <node id="n0"><data key="d5" xml:space="preserve"><![CDATA[Running]]></data>
      <data key="d6"><y:ShapeNode><y:Geometry height="30.0" width="40.0" x="100.0" y="5.0"/>
        <y:NodeLabel>Up<y:LabelModel><y:SmartNodeLabelModel/></y:LabelModel></y:NodeLabel>
      </y:ShapeNode></data></node>
    <node id="n1" yfiles.foldertype="group"><graph edgedefault="directed" id="n1:">
      <node id="n1::n0"><data key="d6"><y:GenericNode><y:NodeLabel>Both
down</y:NodeLabel></y:GenericNode></data></node></graph></node>
    <edge id="e0" source="n0" target="n1::n0"><data key="d10"><y:ArcEdge>
      <y:Arrows source="none" target="standard"/>
      <y:EdgeLabel>&lt;html&gt;2&amp;lambda;&lt;sub&gt;1&lt;/sub&gt;</y:EdgeLabel>
    </y:ArcEdge></data></edge>
    <edge id="e1" source="n1::n0" target="n0"><data key="d10"><y:PolyLineEdge>
      <y:EdgeLabel>0,5<y:LabelModel/></y:EdgeLabel></y:PolyLineEdge></data></edge>
  </graph>
</graphml>"""


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_file_from_yed_gives_states_rates_and_positions(tmp_path, encoding):
    snapshot = read_file(tmp_path, "a.graphml", YED.encode(encoding)).snapshot
    assert arrows(snapshot) == [("Up", "Both down", "2λ_{1}"), ("Both down", "Up", "0.5")]
    assert (snapshot.states[0].position, snapshot.states[0].description) == ((120, 20), "Running")
    assert len(snapshot.states) == 2
    assert len(snapshot.parameters) == 1


def test_an_arrowhead_at_the_start_turns_the_edge_round(tmp_path):
    text = YED.replace('source="none" target="standard"', 'source="standard" target="none"')
    snapshot, notes = read_file(tmp_path, "a.graphml", text)
    assert arrows(snapshot)[0][:2] == ("Both down", "Up")
    assert "turned round" in notes[0]


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("0,5<", "<", "Edge Both down → Up: it has no label"),
        ("0,5<", "1</y:EdgeLabel><y:EdgeLabel>repair<", "labels “1” and “repair”"),
        ("Both\ndown", "Up", "both called “Up”"),
        ('source="none"', 'source="standard"', "no one direction"),
        ('target="n0"', 'target="n1"', "“n1”, which is no state"),
        ("</graphml>", "", "not well-formed"),
        ("<graphml ", '<!DOCTYPE g [<!ENTITY a "aaaa">]><graphml ', "entities"),
    ],
)
def test_a_graph_that_is_no_chain_is_refused(tmp_path, old, new, message):
    with pytest.raises(InputError, match=message):
        read_file(tmp_path, "a.graphml", YED.replace(old, new))


def test_networkx_and_relgui_read_each_other(tmp_path):
    path = tmp_path / "a.graphml"
    table.write(PUMP, path)
    graph = nx.read_graphml(path)
    assert [(graph.nodes[a]["name"], rate) for a, _, rate in graph.edges(data="rate")] == [
        ("S0", "lambda"),
        ("S1", "mu"),
    ]
    graph = nx.DiGraph([("A", "B", {"rate": 1.125, "label": "wears out"})])
    graph.nodes["B"]["failed"] = True
    nx.write_graphml(graph, path)
    snapshot = table.read(path)
    assert arrows(snapshot) == [("A", "B", "1.125")]
    assert [state.status for state in snapshot.states] == ["up", "failed"]


def test_a_label_changed_in_yed_is_the_new_rate(tmp_path):
    table.write(PUMP, tmp_path / "a.graphml")
    text = (tmp_path / "a.graphml").read_text(encoding="utf-8")
    edited = text.replace("<y:EdgeLabel>mu<", "<y:EdgeLabel>2mu<")
    assert read_file(tmp_path, "a.graphml", edited).snapshot.transitions[1].rate == "2mu"


@given(snapshots(st.text(st.characters(exclude_categories=["C"]), max_size=6)))
def test_any_diagram_reads_back_the_same(tmp_path_factory, snapshot):
    path = tmp_path_factory.getbasetemp() / "round.graphml"
    table.write(snapshot, path)
    assert table.read(path) == snapshot
