"""The rates of edges, as P-graph Studio and the Python package Pgraph write them."""

import re
from collections.abc import Iterator
from xml.etree.ElementTree import Element

from designer.exchange.pgraph.defaults import Settings

# Studio follows the number with the unit's size, as in "2 × X_O6 t/y".
_TITLE = re.compile(r"\s*([-+]?[.,]?\d[\d.,]*(?:[eE][-+]?\d+)?)\s*(?:×.*)?")


class Rates:
    def __init__(self, settings: Settings) -> None:
        self._settings = settings
        self._from_titles = self._negative = 0
        self._unread: list[str] = []

    def of(self, edge: Element, is_output: bool) -> float:
        rate = self._settings.attribute(edge, "Rate", "Edge/FlowRate", 1.0)
        title, what = _TITLE.fullmatch(edge.get("Title", "")), f"The title of edge {edge.get('ID')}"
        titled = (self._settings.number(title[1], what) or 0.0) if title else None
        if not edge.get("Rate", "").strip():
            if titled is not None:
                rate = titled
                self._from_titles += 1
            elif edge.get("Title", "").strip():
                self._unread.append(f"{what}, '{edge.get('Title')}', is no rate, so the default is used.")
        elif is_output and titled == -1 == self._settings.number(edge.get("Rate", ""), what):
            rate = -1.0  # Studio's -1 is the default, but then its title shows that default
        if is_output and rate < 0:
            self._negative += 1
            return -rate
        return rate

    def notes(self) -> Iterator[str]:
        if self._from_titles:
            yield f"The rate of {_edges(self._from_titles)} is read from the title, as no other is given."
        if self._negative:
            yield (
                f"The output rate of {_edges(self._negative)} is negative, as the Python package Pgraph "
                "writes it, and is read as positive."
            )
        yield from self._unread


def _edges(count: int) -> str:
    return "1 edge" if count == 1 else f"{count} edges"
