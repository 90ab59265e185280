"""Share the outline of a state among arrow ends, self-loops, the entry arrow and the badge."""

import math

from relgui.gui.canvas.drawing.curves import leaving_angle
from relgui.gui.canvas.drawing.figures import Arrow, StateFigure
from relgui.gui.canvas.drawing.sheet import Sheet

_END_GAP = 10.5
"""Between the ends of two arrows, so that their heads do not touch."""


def dress(sheet: Sheet, figure: StateFigure) -> list[Arrow]:
    """Returns the arrows that have been laid anew."""
    attached = sheet.attached[figure.id]
    angles, turned = _spread_ends(sheet, figure, [a for a in attached if not a.is_loop])
    taken = [math.degrees(angle) for angle in angles]
    loops = sorted((a for a in attached if a.is_loop), key=lambda arrow: arrow.order)
    for arrow in loops:
        if arrow.wished_bend is not None:
            taken += arrow.wished_bend - 24, arrow.wished_bend + 24
    if figure.initial:
        taken.append(_freest(taken, (180, -90, 90, -135, 135, 0, -45, 45), 40))
        figure.entry_angle = math.radians(taken[-1])
    for arrow in loops:
        direction = arrow.wished_bend
        if direction is None:
            direction = _freest(taken, (-90, 90, 0, 180, -45, -135, 45, 135), 60)
            taken += direction - 24, direction + 24
        sheet.lay_line(arrow, direction)
    if figure.is_busy:
        wishes = (-45, -135, 45, 135, -90, 90, 0, 180, -68, -112, 68, 112, -22, 22, -158, 158)
        figure.badge_angle = math.radians(_freest(taken, wishes, 27))
    sheet.put_state(figure)
    return turned + loops


def _freest(taken: list[float], wishes: tuple[int, ...], enough: float) -> float:
    """The first wished direction with enough room, else the one with most; all in degrees."""

    def room(wish: int) -> float:
        return min([enough, *(abs((wish - angle + 180) % 360 - 180) for angle in taken)])

    return max(wishes, key=room)


def _spread_ends(
    sheet: Sheet, figure: StateFigure, arrows: list[Arrow]
) -> tuple[list[float], list[Arrow]]:
    """Slide crowded ends apart. Returns the angles of all ends, and the arrows that moved."""
    if not arrows or sheet.is_hurried:
        return [], []
    others = [sheet.states[a.target if a.source == figure.id else a.source] for a in arrows]
    lengths = [math.dist(figure.centre, other.centre) or 1.0 for other in others]
    ends, some_way = [], min(lengths) / 2
    for arrow, other, length in zip(arrows, others, lengths, strict=True):
        bend = arrow.bend if arrow.source == figure.id else -arrow.bend
        # In the order that they have some way out, arrows do not cross on their way in.
        bearing = leaving_angle(figure.outline, other.outline, bend * (1 - some_way / length))
        wish = leaving_angle(figure.outline, other.outline, bend)
        ends.append((bearing % math.tau, arrow.order, wish - bearing, arrow))
    ends.sort(key=lambda end: end[:2])
    first = max(range(len(ends)), key=lambda i: (ends[i][0] - ends[i - 1][0]) % math.tau)
    wishes = [end[0] + end[2] + math.tau * (i < first) for i, end in enumerate(ends)]
    ends, wishes = ends[first:] + ends[:first], wishes[first:] + wishes[:first]
    gap = min(_END_GAP / figure.outline.half_height, 2.5 / len(ends) + 0.1)
    # A straight line that is off the level by a hair looks like a slip, so curves give way.
    weights = [50.0 if arrow.bend == 0 else 1.0 for *_, arrow in ends]
    angles, turned = _spaced(wishes, weights, gap), []
    for (*_, arrow), wish, angle in zip(ends, wishes, angles, strict=True):
        turn = round(min(max(angle - wish, -0.7), 0.7), 6)
        turns = (turn, arrow.turns[1]) if arrow.source == figure.id else (arrow.turns[0], turn)
        if turns != arrow.turns:
            arrow.turns = turns
            sheet.lay_line(arrow, arrow.bend)
            turned.append(arrow)
    return angles, turned


def _spaced(wishes: list[float], weights: list[float], gap: float) -> list[float]:
    """The nearest values that rise by at least `gap`, by pooling adjacent violators."""
    pools: list[tuple[float, float, int]] = []
    for index, (wish, weight) in enumerate(zip(wishes, weights, strict=True)):
        level, count = wish - index * gap, 1
        while pools and pools[-1][0] > level:
            lower, heft, more = pools.pop()
            level = (level * weight + lower * heft) / (weight + heft)
            weight, count = weight + heft, count + more
        pools.append((level, weight, count))
    levels = [level for level, _, count in pools for _ in range(count)]
    return [level + index * gap for index, level in enumerate(levels)]
