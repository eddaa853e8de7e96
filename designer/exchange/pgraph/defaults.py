"""The numbers of a P-graph Studio file, where -1 stands for the file's default."""

import math
from xml.etree.ElementTree import Element

from designer.design.problems import Problem

USE_DEFAULT = -1

PARAMETERS: dict[str, tuple[tuple[str, ...], float]] = {
    "price": (("Material/Price",), 0.0),
    "reqflow": (("Material/FlowRateLowerBound",), 0.0),
    "maxflow": (("Material/FlowRateUpperBound",), 1e7),
    "caplower": (("OperatingUnit/CapacityLowerBound",), 0.0),
    "capupper": (("OperatingUnit/CapacityUpperBound",), 1e7),
    "investcostfix": (("OperatingUnit/InvestmentFixCost",), 0.0),
    "investcostprop": (("OperatingUnit/InvestmentPropCost",), 0.0),
    "opercostfix": (("OperatingUnit/OperatingFixCost",), 0.0),
    "opercostprop": (("OperatingUnit/OperatingPropCost",), 0.0),
    "payoutperiod": (("OperatingUnit/PayoutPeriod", "OperatingUnit/PaybackPeriod"), 10.0),
}
"""Where each default stands under <Default>, and Studio's own value for a file that gives none."""


def child_text(element: Element, path: str) -> str:
    return (element.findtext(path) or "").strip()


def parameters_of(element: Element) -> dict[str, str]:
    return {
        parameter.get("Name", "").strip().lower(): parameter.get("Value", "").strip()
        for parameter in element.findall("ParameterList/Parameter")
    }


class Settings:
    """A value that is no number is noted in `problems`, so that all of them are reported together."""

    def __init__(self, root: Element) -> None:
        self.problems: list[Problem] = []
        self._root = root

    def of(self, element: Element, parameter: str) -> float:
        what = f"The {parameter} of '{element.get('Name')}'"
        return self._or_default(parameters_of(element).get(parameter, ""), what, *PARAMETERS[parameter])

    def attribute(self, element: Element, name: str, default: str, fallback: float) -> float:
        what = f"The {name} of {element.tag.lower()} {element.get('Name') or element.get('ID')}"
        return self._or_default(element.get(name, ""), what, (default,), fallback)

    def _or_default(self, text: str, what: str, defaults: tuple[str, ...], fallback: float) -> float:
        own = self.number(text, what)
        if own is not None and own != USE_DEFAULT:
            return own
        for path in defaults:
            value = self.number(child_text(self._root, f"Default/{path}"), f"The default {path}")
            if value is not None:
                return value
        return float(fallback)

    def number(self, text: str, what: str) -> float | None:
        if not text.strip():
            return None
        try:
            # Studio never groups thousands, so a comma can only be the decimal mark of the writer's locale.
            value = float(text.replace(",", "."))
        except ValueError:
            value = math.nan
        if math.isfinite(value):
            return value
        if (problem := Problem(f"{what} is '{text}', which is not a number")) not in self.problems:
            self.problems.append(problem)
        return None
