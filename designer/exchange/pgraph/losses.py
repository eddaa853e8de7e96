"""What a P-graph Studio file says that a design cannot."""

from collections.abc import Iterator
from xml.etree.ElementTree import Element

from designer.exchange.pgraph.defaults import PARAMETERS, Settings, child_text, parameters_of

_CARRIED = ("Default", "Materials", "Edges", "OperatingUnits", "MutualExclusions")
_SECTIONS = {
    "Periods": "The periods are left out: the design is the single-period network.",
    "Storages": "The storages between periods are left out.",
    "MultiExcept": "The list of items shared by all periods is left out.",
    "Solutions": "The stored solutions are left out; solve the design to get them again.",
}
_DRAWING = ("ParameterList", "Coords", "Label", "Comment", "Parameters", "Color")
_EDGE_DRAWING = ("Nodes", "Label", "Color", "LongFormat", "Comment", "CommentVisible")
_BLACK = "-16777216"
_UNUSED_DEFAULTS = {
    "Material/Deadline": 0,
    "Material/EarliestAvability": 0,
    "OperatingUnit/OpUnitFixCost": 0,
    "OperatingUnit/OpUnitPropCost": 0,
    "OperatingUnit/FixOperTime": 0,
    "OperatingUnit/PropOperTime": 0,
    "OperatingUnit/EarliestAvability": 0,
    "OperatingUnit/LatestAvability": 0,
    "SolverParameter/MakespanCoefficient": 0,
    "SolverParameter/CostCoefficient": 0,
    "SolverParameter/TimeCoefficient": 0,
    "SolverParameter/TotalCostLowerBound": -1e9,
    "SolverParameter/TotalCostUpperBound": 1e9,
}


def losses(root: Element) -> Iterator[str]:
    if root.get("Type", "PNS") != "PNS":
        yield f"The problem is of type {root.get('Type')}, but it is read as a plain process network."
    for section in root:
        if section.tag not in _CARRIED and _has_content(section):
            yield _SECTIONS.get(section.tag, f"The section <{section.tag}> is left out.")
    settings = Settings(root)
    for path, usual in _UNUSED_DEFAULTS.items():
        if (text := child_text(root, f"Default/{path}")) and settings.number(text, path) != usual:
            yield f"The default {path} of {text} is left out."
    nodes = [*root.findall("Materials/Material"), *root.findall("OperatingUnits/OperatingUnit")]
    for node in nodes:
        yield from _node_losses(root, node)
    edges = root.findall("Edges/Edge")
    for edge in edges:
        yield from _unknown_parts(edge, f"edge {edge.get('ID')}", _EDGE_DRAWING)
        if comment := child_text(edge, "Comment"):
            yield f"The comment '{comment}' on edge {edge.get('ID')} is left out."
    if any(edge.find("Nodes/*") is not None for edge in edges):
        yield "The bends in edges are left out."
    if any(child_text(item, "Color") not in ("", _BLACK) for item in nodes + edges):
        yield "The colours are left out."
    time_unit = child_text(root, "Default/Quantity/time_mu")
    if time_unit not in ("", "y") and any(_invests(settings, node) for node in nodes):
        yield (
            f"Flows are per '{time_unit}', but investment is only divided by the payout period: "
            "it is not converted by the working hours."
        )


def _has_content(element: Element) -> bool:
    return any(inner.attrib or (inner.text or "").strip() for inner in element.iter())


def _invests(settings: Settings, node: Element) -> bool:
    costs = ("investcostfix", "investcostprop")
    return node.tag == "OperatingUnit" and any(settings.of(node, cost) for cost in costs)


def _node_losses(root: Element, node: Element) -> Iterator[str]:
    name = f"'{node.get('Name')}'"
    usual = {
        "measurementunit": child_text(root, "Default/Quantity/default_mes"),
        "workinghour": child_text(root, "Default/OperatingUnit/WorkingHoursPerYear"),
    }
    for parameter, value in parameters_of(node).items():
        if parameter in (*PARAMETERS, "quantitytype") or value in ("", "-1", usual.get(parameter)):
            continue
        if parameter == "measurementunit":
            yield f"{name} is measured in {value}. Its numbers are unchanged, but carry the design's unit."
        else:
            yield f"The {parameter} of {name}, {value}, is left out."
    yield from _unknown_parts(node, name, _DRAWING)


def _unknown_parts(element: Element, name: str, known: tuple[str, ...]) -> Iterator[str]:
    for part in element:
        if part.tag not in known and _has_content(part):
            yield f"The <{part.tag}> of {name} is left out."
