"""Diagrams for the tests of the canvas."""

from relgui.formats import native
from relgui.formats.examples import example_path
from relgui.model.diagram import Diagram


def example(name):
    return native.loads(example_path(name).read_bytes())


def triangle():
    """Transitions 3, 4 and 5 lead round it."""
    diagram = Diagram()
    diagram.add_state("A", initial=1, position=(-200, -100))
    diagram.add_state("B", position=(100, -100))
    diagram.add_state("C", "failed", position=(-40, 120))
    for name, value in {"a": 1, "b": 2, "c": 4}.items():
        diagram.set_parameter(name, value)
    diagram.add_transition("A", "B", "a")
    diagram.add_transition("B", "C", "b")
    diagram.add_transition("C", "A", "c")
    return diagram


AB, BC, CA = 3, 4, 5


def lattice(columns, rows, placed=True):
    """Each state has a pair of transitions to its right and to its lower neighbour."""
    diagram = Diagram()
    diagram.set_parameter("lambda", 0.01)
    diagram.set_parameter("mu", 0.5)
    for number in range(columns * rows):
        row, column = divmod(number, columns)
        diagram.add_state(f"S{number}", position=(column * 180, row * 160) if placed else None)
        for other in [number - 1] * (column > 0) + [number - columns] * (row > 0):
            diagram.add_transition(f"S{other}", f"S{number}", "2 lambda")
            diagram.add_transition(f"S{number}", f"S{other}", "mu")
    return diagram
