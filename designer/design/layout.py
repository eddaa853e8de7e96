"""Where things stand on the canvas. Nothing here changes the answer."""

from pydantic import FiniteFloat

from designer.design.declaring import setting
from designer.design.fields import Item


class Place(Item):
    """The centre of an item, in canvas pixels. An item with no x and y is placed automatically."""

    x: FiniteFloat | None = None
    y: FiniteFloat | None = None
    symbol: str | None = None


class Layout(Item):
    """`items` is keyed by the name of a material, process or equipment. Frames wrap what they hold;
    `frames` places those that hold nothing. It and `folded` use names as a rule spells them."""

    items: dict[str, Place] = setting({}, "Places", names="item")
    frames: dict[str, Place] = setting({}, "Frames", names="decision")
    folded: tuple[str, ...] = setting((), "Folded frames", names="decision")
