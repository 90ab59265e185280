"""Choose curves: arrows between the same two states spread apart, and all go round other states."""

import math
from collections.abc import Iterable
from itertools import pairwise

from relgui.gui.canvas.drawing.boxes import grown, overlap, union
from relgui.gui.canvas.drawing.curves import Curve
from relgui.gui.canvas.drawing.dressing import dress
from relgui.gui.canvas.drawing.figures import Arrow
from relgui.gui.canvas.drawing.sheet import Sheet
from relgui.model.layout.untangling import crosses

_PAIR_GAP = 32.0
_CLEARANCE = 12.0
_DETOURS = (28.0, 56.0, 84.0, 120.0, 160.0)
_CROWD = 40
"""Among more lines or states than this, no curve is clean, and the search for one is cut short."""


def route(sheet: Sheet, arrows: Iterable[Arrow]) -> list[Arrow]:
    """Lay these arrows and all that run beside them. Returns those that were laid."""
    pairs = {(min(a.source, a.target), max(a.source, a.target)) for a in arrows}
    bundles = [
        sorted(
            (a for a in sheet.attached[first] if {a.source, a.target} == {first, second}),
            key=lambda arrow: arrow.order,
        )
        for first, second in pairs
        if first != second and first in sheet.states and second in sheet.states
    ]
    bundles = sorted(filter(None, bundles), key=lambda b: (_length(sheet, b[0]), b[0].order))
    laid = [arrow for bundle in bundles for arrow in bundle]
    sheet.lift_lines(laid)
    for arrow in laid:
        arrow.turns = (0.0, 0.0)
    # Short ones go first: a long one has more room to give way.
    for bundle in bundles:
        _route_bundle(sheet, bundle)
    for state_id in sorted({end for pair in pairs for end in pair if end in sheet.states}):
        laid += dress(sheet, sheet.states[state_id])
    return laid


def _length(sheet: Sheet, arrow: Arrow) -> float:
    return math.dist(sheet.states[arrow.source].centre, sheet.states[arrow.target].centre)


def _route_bundle(sheet: Sheet, bundle: list[Arrow]) -> None:
    for arrow in bundle:
        if arrow.wished_bend is not None:
            sheet.lay_line(arrow, arrow.wished_bend)
    origin = bundle[0].source
    # Seen from the first arrow, those that go its way lie to the left, and the others to the right.
    lanes = [a for a in bundle if a.source != origin][::-1] + [
        a for a in bundle if a.source == origin
    ]
    gap = _lane_gap(sheet, bundle)
    free = [
        (arrow, (lane - (len(lanes) - 1) / 2) * gap, 1 if arrow.source == origin else -1)
        for lane, arrow in enumerate(lanes)
        if arrow.wished_bend is None
    ]
    if not free:
        return

    def curves_at(shift: float) -> list[Curve]:
        outer = free if len(free) <= 2 else (free[0], free[-1])
        return [sheet.curve_for(arrow, (offset + shift) * way) for arrow, offset, way in outer]

    ends = (origin, bundle[0].target)
    shift, lowest = 0.0, _state_cost(sheet, curves_at(0.0), ends)
    if 0 < lowest < 100 * _CROWD / 4:
        lowest += _line_cost(sheet, curves_at(0.0))
        for detour in (side * size for size in _DETOURS for side in (1, -1)):
            cost = abs(detour) / 4
            if cost >= lowest:
                break
            tried = curves_at(detour)
            cost += _state_cost(sheet, tried, ends)
            if cost < lowest and (cost := cost + _line_cost(sheet, tried)) < lowest:
                shift, lowest = detour, cost
    for arrow, offset, way in free:
        sheet.lay_line(arrow, (offset + shift) * way)


def _lane_gap(sheet: Sheet, bundle: list[Arrow]) -> float:
    """Of three or more lanes, the inner ones need room for a label between them."""
    if len(bundle) <= 2:
        return _PAIR_GAP
    (ax, ay), (bx, by) = (sheet.states[end].centre for end in (bundle[0].source, bundle[0].target))
    length = math.hypot(bx - ax, by - ay) or 1.0
    across = max(
        (abs(by - ay) * a.text.width + abs(bx - ax) * a.text.height) / length for a in bundle
    )
    return min(max(across + 18, 40.0), 90.0)


def _state_cost(sheet: Sheet, tried: list[Curve], ends: tuple[str, str]) -> float:
    cost = 0.0
    for figure in sheet.states_near(grown(union(curve.box for curve in tried), _CLEARANCE)):
        if figure.id in ends:
            continue
        outline = figure.outline
        reach = outline.half_width + (0.3 * outline.half_width if outline.corner < 20 else 0)
        for curve in tried:
            if curve.enters(grown(outline.box, _CLEARANCE)):
                room = curve.distance(figure.centre) - reach
                cost += 100.0 if room < 2 else 50.0 if room < _CLEARANCE else 0.0
    return cost


def _line_cost(sheet: Sheet, tried: list[Curve]) -> float:
    """For each line that is crossed, or followed too closely."""
    curve = tried[0]
    others = sheet.lines_near(curve.box)
    if len(others) > _CROWD:
        return 0.0
    crossed = sum(cross(curve, other.curve) for other in others)
    beside = sum(other.curve.distance(curve.middle) < 14 for other in others)
    return 14.0 * crossed + 10.0 * beside


def cross(one: Curve, other: Curve) -> bool:
    if not overlap(grown(one.box, 1), other.box):
        return False
    pieces = list(pairwise(other.points[::2]))
    # The nudge keeps a crossing at a joint of two pieces from being missed by both.
    nudged = [(x + 0.013, y + 0.007) for x, y in one.points[::2]]
    return any(crosses(a, b, c, d) for a, b in pairwise(nudged) for c, d in pieces)
