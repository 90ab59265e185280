"""The figures of a drawing, by id and by place."""

from collections.abc import Iterable

from relgui.gui.canvas.drawing import curves
from relgui.gui.canvas.drawing.boxes import Box, BoxIndex, union
from relgui.gui.canvas.drawing.figures import Arrow, ArrowKey, Note, StateFigure

_CROWD = 60


class Sheet:
    def __init__(self) -> None:
        self.states: dict[str, StateFigure] = {}
        self.arrows: dict[ArrowKey, Arrow] = {}
        self.notes: list[Note] = []
        self.attached: dict[str, list[Arrow]] = {}
        """The arrows into and out of each state."""
        self._state_index = BoxIndex[str]()
        self._line_index = BoxIndex[Arrow]()
        self._label_index = BoxIndex[Arrow]()
        self._work_limit = 0
        self.is_hurried = False
        """While so, lines and labels take the first place that offers itself."""

    def states_near(self, box: Box) -> list[StateFigure]:
        return [self.states[state_id] for state_id in self._state_index.near(box)]

    def lines_near(self, box: Box) -> list[Arrow]:
        return self._line_index.near(box)

    def labels_near(self, box: Box) -> list[Arrow]:
        return self._label_index.near(box)

    @property
    def work(self) -> int:
        """A measure of the searching so far. Unlike time, it is the same on every machine."""
        return self._state_index.work + self._line_index.work + self._label_index.work

    def allow_work(self, amount: int) -> None:
        self._work_limit = self.work + amount

    def is_crowded(self, box: Box) -> bool:
        """Whether to give up looking for room: in a thicket there is none, and it takes minutes."""
        is_spent = self.is_hurried or self.work > self._work_limit
        return is_spent or self._line_index.count_near(box) > _CROWD

    def bounds(self) -> Box | None:
        boxes = [figure.box for figure in self.states.values()] + [n.box for n in self.notes]
        for arrow in self.arrows.values():
            boxes += arrow.curve.box, arrow.label_box
        return union(boxes) if boxes else None

    def put_state(self, figure: StateFigure) -> None:
        self.states[figure.id] = figure
        self.attached.setdefault(figure.id, [])
        self._state_index.put(figure.id, figure.box)

    def remove_state(self, state_id: str) -> None:
        del self.states[state_id], self.attached[state_id]
        self._state_index.discard(state_id)

    def add_arrow(self, arrow: Arrow) -> None:
        self.arrows[arrow.key] = arrow
        for end in {arrow.source, arrow.target}:
            self.attached[end].append(arrow)

    def remove_arrow(self, arrow: Arrow) -> None:
        del self.arrows[arrow.key]
        for end in {arrow.source, arrow.target}:
            self.attached[end].remove(arrow)
        self.lift_lines([arrow])
        self.lift_labels([arrow])

    def lift_lines(self, arrows: Iterable[Arrow]) -> None:
        """Take lines out of the way of others until they are laid again."""
        for arrow in arrows:
            self._line_index.discard(arrow)

    def lift_labels(self, arrows: Iterable[Arrow]) -> None:
        for arrow in arrows:
            self._label_index.discard(arrow)

    def curve_for(self, arrow: Arrow, bend: float) -> curves.Curve:
        source = self.states[arrow.source].outline
        if arrow.is_loop:
            return curves.loop(source, bend)
        return curves.between(source, self.states[arrow.target].outline, bend, arrow.turns)

    def lay_line(self, arrow: Arrow, bend: float) -> None:
        arrow.bend, arrow.curve = bend, self.curve_for(arrow, bend)
        self._line_index.put(arrow, arrow.curve.box)

    def lay_label(self, arrow: Arrow) -> None:
        arrow.put_label()
        self._label_index.put(arrow, arrow.label_box)
