"""The chart beside the reduction: a bar for each kind of backward arc, which fills as they are paid."""

from collections.abc import Sequence

from ...scene.chart import chart_title
from ...scene.draw import bar, text
from ...scene.shapes import Shape

KINDS = ("in bands", "in gadgets", "dummy arcs", "literal arcs")


def ledger(paid: Sequence[int], totals: Sequence[int]) -> tuple[Shape, ...]:
    shapes = [chart_title("Backward arcs")]
    for row, (kind, done, total) in enumerate(zip(KINDS, paid, totals, strict=True)):
        y, words = 56 + 50 * row, "none" if not total else "all paid" if done == total else f"{total - done:,} unpaid"
        shapes += [
            text(f"ledger:{row}", kind, 92, y, 15, "note", "end"),
            bar(f"ledger:{row}:all", 100, y, 100, "placeholder"),
            bar(f"ledger:{row}:paid", 100, y, 100 * done / max(1, total), "kept"),
            text(f"ledger:{row}:count", words, 208, y, 15, "text" if done == total else "bad", "start", room=90),
        ]
    return tuple(shapes)
