"""The geometry of the drawings in HTML. The template turns these shapes into SVG."""

import math
from dataclasses import dataclass, field
from typing import NamedTuple

from edusat.render import layout
from edusat.render.document import Graph, Text, Tree, written

_HEIGHT, _ROW, _TREE_ROW, _MARGIN, _TOP = 26, 60, 44, 70, 20


class Box(NamedTuple):
    x: float
    y: float
    width: float
    text: Text
    look: str
    step: int = 0


class Arc(NamedTuple):
    path: str
    x: float  # of its label
    y: float
    text: Text
    look: str
    step: int = 0
    head: str = ""


@dataclass
class Drawing:
    width: float
    height: float
    boxes: list[Box] = field(default_factory=list)
    arcs: list[Arc] = field(default_factory=list)
    bands: list[tuple[float, Text]] = field(default_factory=list)  # where each level begins


def _box_width(text: Text) -> int:
    return max(_HEIGHT, 12 + 9 * len(written(text, "en")))


def draw_graph(graph: Graph) -> Drawing | None:
    plan = layout.graph_layout(graph)
    if plan is None:
        return None
    pitch = 50 + max(_box_width(vertex.label) for vertex in graph.vertices)
    drawing = Drawing(_MARGIN + pitch * plan.columns - 30, _ROW * plan.rows + 2 * _TOP)
    drawing.bands = [(_TOP + _ROW * row, layout.level_label(level)) for level, row, _ in plan.bands]
    for place, (vertex, (column, row)) in enumerate(zip(graph.vertices, plan.cells, strict=True)):
        look = "" if vertex.in_conflict else "faint"
        kind = "choice" if vertex.clause is None else "empty" if str(vertex.label) == "□" else ""
        x, y = _MARGIN - 20 + pitch * (column + 0.5), _TOP + _ROW * (row + 0.5)
        drawing.boxes.append(Box(x, y, _box_width(vertex.label), vertex.label, f"{kind} {look}"))
        drawing.arcs += [
            _arrow(drawing.boxes[cause], drawing.boxes[place], plan.bend(cause, place))._replace(
                text=vertex.clause, look=look
            )
            for cause in vertex.causes
        ]
    return drawing


def _arrow(start: Box, end: Box, bend: int) -> Arc:
    dx, dy = end.x - start.x, end.y - start.y
    length = math.hypot(dx, dy)
    pull = bend * min(0.32 * length, 76) / length  # a longer arc passes above a shorter one
    via = start.x + dx / 2 + pull * dy, start.y + dy / 2 - pull * dx
    (x1, y1), (x2, y2) = _border(start, via), _border(end, via)
    angle = math.atan2(y2 - via[1], x2 - via[0])
    barbs = [(x2 - 8 * math.cos(angle + t), y2 - 8 * math.sin(angle + t)) for t in (-0.4, 0.4)]
    return Arc(
        f"M{x1:.0f} {y1:.0f}Q{via[0]:.0f} {via[1]:.0f} {x2:.0f} {y2:.0f}",
        round((x1 + 2 * via[0] + x2) / 4),
        round((y1 + 2 * via[1] + y2) / 4),
        "",
        "",
        head=" ".join(f"{x:.1f},{y:.1f}" for x, y in [(x2, y2), *barbs]),
    )


def _border(box: Box, towards: tuple[float, float]) -> tuple[float, float]:
    dx, dy = towards[0] - box.x, towards[1] - box.y
    scale = 1 / max(abs(dx) / (box.width / 2), abs(dy) / (_HEIGHT / 2))
    return box.x + dx * scale, box.y + dy * scale


def draw_tree(tree: Tree) -> Drawing:
    """The tree with only a sign in each node, small enough to watch it grow."""
    positions = layout.tree_positions(tree)
    pitch = 16 + max(_box_width(node.sign) for node in tree.nodes)
    drawing = Drawing(
        pitch * layout.leaf_count(tree), _TREE_ROW * (1 + max(depth for _, depth in positions))
    )
    for node, (column, depth) in zip(tree.nodes, positions, strict=True):
        x, y = pitch * (column + 0.5), _TREE_ROW * (depth + 0.5)
        look = {"□": "empty", "∅": "model"}.get(str(node.sign), "choice" if node.is_choice else "")
        drawing.boxes.append(Box(x, y, _box_width(node.sign), node.sign, look, node.step))
        if node.parent is not None:
            above = drawing.boxes[node.parent]
            path = f"M{above.x} {above.y + _HEIGHT / 2}L{x} {y - _HEIGHT / 2}"
            drawing.arcs.append(Arc(path, x, y, "", "", node.step))
    return drawing
