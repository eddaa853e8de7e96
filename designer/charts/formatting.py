"""Numbers and names as a chart shows them."""

import math
import unicodedata
from collections.abc import Iterable

from designer.design.goal import totals_in_goal
from designer.design.schema import Design
from designer.result import Result

FONT = "Helvetica, Arial, sans-serif"


def rounded(value: float, digits: int = 4) -> str:
    """Significant digits, but never fewer than the whole part has."""
    if value == 0:
        return "0"
    if not 1e-4 <= abs(value) < 1e12:
        return f"{value:.{digits}g}"
    text = f"{value:,.{max(0, digits - 1 - math.floor(math.log10(abs(value))))}f}"
    return text.rstrip("0").rstrip(".") if "." in text else text


def measured(value: float, unit: str, digits: int = 4) -> str:
    return f"{rounded(value, digits)} {unit}".rstrip()


def with_unit(heading: str, unit: str) -> str:
    return f"{heading} ({unit})" if unit else heading


def counted(number: int, one: str, many: str) -> str:
    return f"{number:,} {one if number == 1 else many}"


def one_line(text: str) -> str:
    """Without line breaks, or the control characters that XML cannot hold."""
    return "".join(letter if letter.isprintable() else "\ufffd" for letter in " ".join(text.split()))


def text_width(text: str, size: float) -> float:
    """A slight overestimate, in pixels, for FONT."""
    return size * sum(map(_letter_width, text))


def _letter_width(letter: str) -> float:
    if letter in " .,:;·'|!ijlftrI()":
        return 0.32
    if letter in "mwMW@%" or unicodedata.east_asian_width(letter) in "WF":
        return 1.0
    return 0.73 if letter.isupper() else 0.59


def shortened(text: str, size: float, room: float) -> str:
    """One line that fits in `room` pixels."""
    text = one_line(text)[:200]
    if text_width(text, size) <= room + 1e-6:
        return text
    while text and text_width(text, size) + size > room:
        text = text[:-1]
    return f"{text.rstrip()}…"


def shortened_name(name: str, size: float, room: float) -> str:
    """A block's part is told from its neighbours by the end of its path."""
    return shortened(name[::-1], size, room)[::-1] if "/" in name else shortened(name, size, room)


def in_lines(phrases: Iterable[str], size: float, room: float) -> list[list[str]]:
    """Groups of lines that belong together. Short phrases share a line, and a long one has several."""

    def filled(pieces: Iterable[str], glue: str) -> list[list[str]]:
        lines: list[list[str]] = []
        for piece in pieces:
            if lines and text_width(one_line(glue.join([*lines[-1], piece])), size) <= room:
                lines[-1].append(piece)
            else:
                lines.append([piece])
        return lines

    def broken(text: str) -> list[str]:
        parts = (" ".join(line) for part in text.split("\n") for line in filled(part.split(), " "))
        return [shortened(" ".join(line), size, room) for line in filled(parts, " ")]

    return [broken(" · ".join(line)) for line in filled(phrases, " · ")]


def goal_label(design: Design) -> tuple[str, str]:
    """What the objective is called, and its unit."""
    text = design.goal.expression
    if text in totals_in_goal(design):
        name = "NPV" if text == "npv" else text.capitalize()
        return name, design.units.time if text == "makespan" else design.units.money
    if text.strip("`") in design.impacts:
        return text.strip("`"), design.impacts[text.strip("`")].unit
    return (text if text in design.variables else "Objective"), ""


def goal_phrase(design: Design) -> str:
    return f"{'maximise' if design.goal.maximize else 'minimise'} {design.goal.expression}"


def status_label(result: Result) -> str:
    if result.relaxed and result.objective is not None:
        return "Relaxation"
    return {
        "optimal": "Optimal",
        "feasible": "Best so far",
        "infeasible": "Infeasible",
        "unbounded": "Unbounded",
        "no_solution": "No design found",
    }[result.status]


def percentage(fraction: float) -> str:
    """A gap below a millionth is the solver's rounding."""
    return "0%" if abs(fraction) < 1e-6 else f"{rounded(100 * fraction, 2)}%"


def in_percent(share: float) -> str:
    return f"{rounded(100 * share, 3)}%"
