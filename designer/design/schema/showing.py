"""What an audience may change."""

from designer.design.declaring import POSITIVE, setting
from designer.design.fields import Item, Number


class Slider(Item):
    min: Number = setting(..., "From", since=2)
    max: Number = setting(..., "To", since=2)
    step: Number | None = setting(None, "Step", blank="automatic", allowed=POSITIVE, since=2)
    """By default, a round number that gives up to sixteen steps."""
    label: str = setting("", "Label", since=2)
    """By default, the number's own name."""
