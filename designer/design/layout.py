"""Where things stand on the canvas. Nothing here changes the answer."""

from pydantic import FiniteFloat

from designer.design.declaring import setting
from designer.design.fields import Item, Number, Texts, Whole


class Place(Item):
    """The centre of an item, in canvas pixels. An item with no x and y is placed automatically."""

    x: FiniteFloat | None = None
    y: FiniteFloat | None = None
    symbol: str | None = None


class Track(Item):
    start: Number = setting(..., "Supply temperature", since=2)
    through: Texts = setting((), "Temperatures", names="variables", since=2)
    """The variables that hold its temperature after each stage, in the order of the stages."""
    end: Number = setting(..., "Target temperature", since=2)


class Grid(Item):
    streams: dict[str, Track] = setting({}, "Streams", names="materials", since=2)
    """The materials that stand for the heat of process streams."""
    stages: dict[str, Whole] = setting({}, "Stages", names="processes", since=2)
    """Process: its stage, counted from the hot end. Other processes on a stream are heaters and coolers."""


class Layout(Item):
    """`items` is keyed by the name of a material, process or equipment. Frames wrap what they hold;
    `frames` places those that hold nothing. It and `folded` use names as a rule spells them."""

    items: dict[str, Place] = setting({}, "Places", names="item")
    frames: dict[str, Place] = setting({}, "Frames", names="decision")
    folded: tuple[str, ...] = setting((), "Folded frames", names="decision")
    grid: Grid | None = setting(None, "Grid diagram", since=2)
    """What a grid diagram of an exchanger network needs to know."""
