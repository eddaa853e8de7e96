"""The colours of processes, and of everything else in a chart, light and dark."""

from dataclasses import dataclass
from itertools import cycle

from designer.design.schema import Design

# Okabe and Ito's colour-blind-safe set, then those of Paul Tol's that show on light and dark alike.
PALETTE = (
    *("#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00"),
    *("#ddcc77", "#aa4499", "#44aa99", "#999933", "#cc6677", "#77aadd"),
)


def process_colours(design: Design) -> dict[str, str]:
    """By the order in the design, so that neither a rename nor a new process changes the others."""
    return dict(zip(design.processes, cycle(PALETTE)))


@dataclass(frozen=True)
class Theme:
    paper: str
    band: str
    grid: str
    faint: str
    muted: str
    ink: str
    accent: str
    good: str
    bad: str


LIGHT = Theme(
    "#ffffff", "#f5f7fa", "#e3e7ed", "#aab3c0", "#5b6675", "#1b2430", "#2563eb", "#00805d", "#c2410c"
)
DARK = Theme(
    "#1a1f27", "#212832", "#303946", "#5d6979", "#a0abba", "#e7ebf0", "#6ea8fe", "#3ecf9f", "#fb923c"
)


def theme_for(dark: bool) -> Theme:
    return DARK if dark else LIGHT


def _channels(colour: str) -> list[int]:
    return list(bytes.fromhex(colour[1:]))


def blend(colour: str, paper: str, share: float) -> str:
    """An opaque tint, with `share` of the colour."""
    pairs = zip(_channels(colour), _channels(paper), strict=True)
    return "#" + bytes(round(share * own + (1 - share) * under) for own, under in pairs).hex()


def ink_on(colour: str) -> str:
    """Whichever of black and white reads better on a fill."""
    red, green, blue = ((channel / 255) ** 2.2 for channel in _channels(colour))
    return "#10151c" if 0.2126 * red + 0.7152 * green + 0.0722 * blue > 0.24 else "#ffffff"
