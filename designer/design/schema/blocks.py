"""Parts of a plant that are drawn once and placed many times."""

from __future__ import annotations

from designer.design.declaring import setting
from designer.design.fields import Item, Series


class Instance(Item):
    block: str = setting(..., "Block", since=2)
    ports: dict[str, str] = setting({}, "Port {name}", names="materials", verb="is joined to", since=2)
    """Port: the material outside that takes its place. A port that is not joined stays a material inside."""
    parameters: dict[str, Series] = setting({}, "Value of {name}", since=2)
    """Its own values, in place of the block's."""
    option: str | None = setting(None, "Option", names="decision", since=2)
    """A top-level option, such as `route.wet`. Nothing of the block is built unless that is taken."""
