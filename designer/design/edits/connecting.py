"""Streams, pipes and the equipment of a batch."""

from designer.design.document import revise
from designer.design.edits.adding import add_entry
from designer.design.edits.naming import item_path
from designer.design.messages import item_name
from designer.design.problems import DesignError, Path
from designer.design.schema import Design
from designer.design.shape import design_shape
from designer.design.written import Data, exists, opened, put, shorten_equipment, value_at

_CLEAR_ACROSS, _CLEAR_DOWN = 90, 60


def connect(design: Design, source: Path, target: Path) -> tuple[Design, Path]:
    """Joins two of: a material, equipment, a process, a process's option. Returns the path of the link.

    From one process to another, it makes the material between them, and returns that.
    """
    source, target = item_path(design, source), item_path(design, target)
    kinds = _kind(source), _kind(target)
    if source[:2] == target[:2]:
        hint = " For a recycle, go through a material." if kinds[0] == "process" else ""
        raise DesignError(f"{source[1]} cannot be connected to itself.{hint}")
    data = design._editable()
    match kinds:
        case "material", "material":
            path = _pipe(design, data, str(source[1]), str(target[1]))
        case "material", "process":
            path = _stream(data, target, "inputs", source[1])
        case "process", "material":
            path = _stream(data, source, "outputs", target[1])
        case "process", "process":
            path = _material_between(design, data, source, target)
        case "process", "equipment":
            path = _run_on(design, data, source, target[1])
        case "equipment", "process":
            path = _run_on(design, data, target, source[1])
        case _:
            raise DesignError(
                f"{source[1]} and {target[1]} cannot be connected: equipment is connected to the processes "
                "that run on it, and materials flow through those."
            )
    return revise(design, data), path


def _kind(path: Path) -> str:
    if path[0] == "materials" and path[2:] in ((), ("storage",)):
        return "material"
    if path[0] == "equipment" and len(path) == 2:
        return "equipment"
    if "inputs" in design_shape().at(path).fields:
        return "process"
    inside = "one of its options" if path[0] == "processes" else "a process inside it"
    raise DesignError(f"{item_name(path)} has no streams of its own: connect {inside}.")


def _pipe(design: Design, data: Data, source: str, target: str) -> Path:
    if any((pipe.source, pipe.target) == (source, target) for pipe in design.pipes):
        raise DesignError(f"There is already a pipe from {source} to {target}.")
    path = ("pipes", len(design.pipes))
    put(data, path, {"from": source, "to": target})
    return path


def _stream(data: Data, body: Path, side: str, material: str | int) -> Path:
    path = (*body, side, material)
    if exists(data, path):
        raise DesignError(f"{item_name(body)} already {'takes' if side == 'inputs' else 'makes'} {material}.")
    ratios = [
        value_at(data, (*body, key, name, "ratio"))
        for key in ("inputs", "outputs")
        for name in value_at(data, (*body, key)) or ()
    ]
    # Where equations set all the streams, a first ratio would change what `flow` means.
    put(data, path, {} if ratios and all(ratio is None for ratio in ratios) else 1)
    return path


def _material_between(design: Design, data: Data, source: Path, target: Path) -> Path:
    path = add_entry(data, ("materials",), "Intermediate", {})
    _stream(data, source, "outputs", path[1])
    _stream(data, target, "inputs", path[1])
    places = [design.layout.items.get(str(end[1])) for end in (source, target)]
    points = [(place.x, place.y) for place in places if place and place.x is not None and place.y is not None]
    if len(points) == 2:
        x, y = (round(sum(values) / 2) for values in zip(*points, strict=True))
        put(data, ("layout", "items", path[1]), _clear_place(design, x, y, {source[1], target[1]}))
    return path


def _clear_place(design: Design, x: int, y: int, ends: set[str | int]) -> Data:
    """There, or else below: what stands between the ends of a recycle would hide it."""
    others = [
        (place.x, place.y)
        for name, place in design.layout.items.items()
        if place.x is not None and place.y is not None and name not in ends
    ]
    while any(abs(across - x) < _CLEAR_ACROSS and abs(down - y) < _CLEAR_DOWN for across, down in others):
        y += _CLEAR_DOWN
    return {"x": x, "y": y}


def _run_on(design: Design, data: Data, body: Path, equipment: str | int) -> Path:
    if design.kind != "schedule":
        raise DesignError("Only the batches of a schedule run on equipment. Give the design a horizon first.")
    section = (*body, "equipment")
    if exists(data, (*section, equipment)):
        raise DesignError(f"{item_name(body)} already runs on {equipment}.")
    opened(data, section)[equipment] = {}
    shorten_equipment(data, section)
    return (*section, equipment)
