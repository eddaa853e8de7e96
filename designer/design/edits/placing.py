"""Edits of the layout alone."""

from collections.abc import Iterable, Mapping

from designer.design.document import revise
from designer.design.mentions import decision_of
from designer.design.problems import Path
from designer.design.schema import Design
from designer.design.syntax import spell
from designer.design.written import drop, exists, opened, put

Point = tuple[float, float]


def with_places(design: Design, places: Mapping[Path, Point | None]) -> Design:
    """Sets or clears the centres of items and frames. Those that are no longer there are passed over."""
    data = design._editable()
    for path, point in places.items():
        is_frame = path[0] == "choices"
        site = ("layout", "frames", spell(decision_of(path))) if is_frame else ("layout", "items", path[1])
        if point is None:
            drop(data, site)
        elif exists(data, path):
            opened(data, site).update(x=round(point[0]), y=round(point[1]))
    return revise(design, data)


def with_folded(design: Design, paths: Iterable[Path], folded: bool) -> Design:
    """Folds or unfolds frames, or the choices of processes."""
    names = [spell(decision_of(path)) for path in paths]
    others = [name for name in design.layout.folded if name not in names]
    data = design._editable()
    if kept := others + (names if folded else []):
        put(data, ("layout", "folded"), kept)
    else:
        drop(data, ("layout", "folded"))
    return revise(design, data)
