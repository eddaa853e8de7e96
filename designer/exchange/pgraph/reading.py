"""Opens a P-graph Studio file (.pgsx) as a steady-state design."""

import math
import re
from dataclasses import dataclass
from typing import Any
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

from designer.design import limits
from designer.design.document import from_data
from designer.design.problems import DesignError, Problem
from designer.design.schema import Design
from designer.design.syntax import spell
from designer.design.text import decode
from designer.exchange.files import encoding_notes
from designer.exchange.pgraph.defaults import Settings, child_text
from designer.exchange.pgraph.losses import losses
from designer.exchange.pgraph.rates import Rates

RAW, INTERMEDIATE, PRODUCT = 0, 1, 2
PIXELS_PER_STEP = {"x": 0.19, "y": 0.13}
"""Studio's usual spacing of 900 steps then leaves room for a process."""


def read_pgraph(content: bytes, name: str = "") -> tuple[Design, tuple[str, ...]]:
    """The design, and a note for each thing that could not be carried over."""
    root = _parse(content)
    network = _Network(root)
    notes = (*network.notes, *losses(root), *encoding_notes("The file", content))
    amount, time, money = (
        child_text(root, f"Default/Quantity/{tag}") for tag in ("default_mes", "time_mu", "money_mu")
    )
    data = {
        "format": 1,
        "name": name,
        "notes": "\n".join(["Opened from a P-graph Studio file.", *notes]),
        "units": _filled(amount=re.sub(r"^.*\((.+)\)$", r"\1", amount[:100]), time=time, money=money),
        "goal": "cost",
        **network.sections,
        "rules": network.rules,
        "layout": _filled(items=network.places),
    }
    return from_data(_filled(**data)), notes


def _parse(content: bytes) -> Element:
    # Studio's header often says utf-16 over UTF-8 bytes, so the bytes decide.
    text = re.sub(r"^\s*<\?xml[^>]*\?>", "", decode(content))
    if "<!DOCTYPE" in text:
        raise DesignError("This XML file has a DOCTYPE, which P-graph Studio never writes, so it is not read")
    if (nodes := len(re.findall(r"<(?:Material|OperatingUnit) ID=", text))) > limits.ITEMS:
        raise DesignError(f"The file has {nodes:,} materials and units, and the limit is {limits.ITEMS:,}.")
    try:
        root = ElementTree.fromstring(text)
    except ElementTree.ParseError as error:
        raise DesignError(f"This is not a whole P-graph Studio file: {error}") from None
    if root.tag != "PGraph":
        raise DesignError(f"This is not a P-graph Studio file: it starts with <{root.tag}>, not <PGraph>")
    return root


def _filled(**entries: Any) -> dict[str, Any]:
    return {key: value for key, value in entries.items() if value}


def _bounds(lower: float, upper: float) -> dict[str, Any]:
    return _filled(min=_plain(lower)) | ({"max": _plain(upper)} if upper < math.inf else {})


def _plain(number: float) -> float:
    return int(number) if number.is_integer() and abs(number) < 1e15 else number


@dataclass(frozen=True)
class _Node:
    section: str
    name: str
    studio_name: str


class _Network:
    def __init__(self, root: Element) -> None:
        self.sections: dict[str, dict[str, Any]] = {"materials": {}, "processes": {}}
        self._points: dict[str, tuple[float, float]] = {}
        self._travel = [0.0, 0.0]
        self.rules: list[str] = []
        self.notes: list[str] = []
        self._settings = Settings(root)
        self._rates = Rates(self._settings)
        self._nodes: dict[str, _Node] = {}
        for element in root.findall("Materials/Material"):
            self._add("materials", element, self._material(element))
        for element in root.findall("OperatingUnits/OperatingUnit"):
            self._add("processes", element, self._unit(element))
        for element in root.findall("Edges/Edge"):
            self._connect(element)
        self.notes += self._rates.notes()
        for element in root.findall("MutualExclusions/*"):
            self._exclude(element)
        if self._settings.problems:
            raise DesignError(self._settings.problems)
        self.places = self._places()

    def _places(self) -> dict[str, dict[str, int]]:
        across, down = self._travel
        is_turned = down > abs(across)
        if is_turned:
            self.notes.append("The layout is turned to flow from left to right, as the canvas does.")
        return {
            name: {
                axis: round(steps * scale)
                for (axis, scale), steps in zip(
                    PIXELS_PER_STEP.items(), point[::-1] if is_turned else point, strict=True
                )
            }
            for name, point in self._points.items()
        }

    def _refuse(self, message: str) -> None:
        self._settings.problems.append(Problem(message))

    def _add(self, section: str, element: Element, item: dict[str, Any]) -> None:
        identity = element.get("ID", "").strip()
        wanted = element.get("Name", "").strip() or f"Node {identity}"
        name, copies = wanted, 1
        while any(name in items for items in self.sections.values()):
            copies += 1
            name = f"{wanted} ({copies})"
        if name != wanted:
            self.notes.append(f"Two items were named '{wanted}', so one is now '{name}'.")
        if identity in self._nodes:
            self._refuse(f"'{wanted}' and '{self._nodes[identity].name}' have the same ID, {identity}")
        self._nodes[identity] = _Node(section, name, wanted)
        remarks = [element.get("Title"), *(comment.get("Text") for comment in element.findall("Comment"))]
        self.sections[section][name] = item | _filled(notes="\n".join(filter(None, remarks)))
        if all(position := [child_text(element, f"Coords/{axis}") for axis in "XY"]):
            x, y = (self._settings.number(text, f"The position of '{name}'") or 0.0 for text in position)
            self._points[name] = (x, y)

    def _material(self, element: Element) -> dict[str, Any]:
        kind = self._settings.attribute(element, "Type", "Material/Type", INTERMEDIATE)
        if kind not in (RAW, INTERMEDIATE, PRODUCT):
            self._refuse(f"Material '{element.get('Name')}' has type {kind:g}, which is not 0, 1 or 2")
        price, least, most = (self._settings.of(element, key) for key in ("price", "reqflow", "maxflow"))
        # An intermediate may be left in surplus, which is a sale at its price.
        return {"buy" if kind == RAW else "sell": {"price": _plain(price), **_bounds(least, most)}}

    def _unit(self, element: Element) -> dict[str, Any]:
        payout = self._settings.of(element, "payoutperiod")
        cost = {}
        for key, suffix in (("fixed", "fix"), ("per_flow", "prop")):
            yearly = self._settings.of(element, f"opercost{suffix}")
            investment = self._settings.of(element, f"investcost{suffix}")
            if investment and payout <= 0:
                self._refuse(f"Unit '{element.get('Name')}' has an investment cost, but no payout period")
            elif investment:
                yearly += investment / payout
            cost[key] = _plain(yearly)
        flow = _bounds(self._settings.of(element, "caplower"), self._settings.of(element, "capupper"))
        return {"inputs": {}, "outputs": {}, **_filled(flow=flow, cost=_filled(**cost))}

    def _connect(self, edge: Element) -> None:
        begin, end = (self._nodes.get(edge.get(key, "").strip()) for key in ("BeginID", "EndID"))
        if begin is None or end is None or begin.section == end.section:
            self._refuse(f"Edge {edge.get('ID')} does not join a material and an operating unit of this file")
            return
        if begin.name in self._points and end.name in self._points:
            for axis in (0, 1):
                self._travel[axis] += self._points[end.name][axis] - self._points[begin.name][axis]
        side, material, unit = (
            ("inputs", begin, end) if end.section == "processes" else ("outputs", end, begin)
        )
        streams = self.sections["processes"][unit.name][side]
        rate = self._rates.of(edge, is_output=side == "outputs")
        streams[material.name] = _plain(streams.get(material.name, 0) + rate)
        if side == "outputs" and "buy" in self.sections["materials"][material.name]:
            self.notes.append(
                f"'{unit.name}' makes the raw material '{material.name}'. The P-graph axioms rule out such "
                "a unit, but here it may be used."
            )

    def _exclude(self, exclusion: Element) -> None:
        units = [node for node in self._nodes.values() if node.section == "processes"]
        written = [
            (member.text or "").strip() or member.get("Name", "")
            for member in exclusion.iter()
            if member is not exclusion and len(member) == 0 and member.tag in ("OperatingUnit", "string")
        ]
        label = exclusion.get("Name") or exclusion.get("ID") or "without a name"
        members = {}
        for name in written:
            found = [unit for unit in units if unit.studio_name == name]
            found = found or [unit for unit in units if unit.studio_name.replace(" ", "_") == name]
            if len(found) == 1:
                members[spell([found[0].name])] = True
            elif found:
                self._refuse(f"The exclusion {label} names '{name}', which could be more than one unit")
            else:
                self.notes.append(f"The exclusion {label} names '{name}', which is not a unit.")
        if len(members) > 1:
            self.rules.append(f"atmost(1, {', '.join(members)})")
        else:
            self.notes.append(f"The exclusion {label} is left out, as it names fewer than two units.")
