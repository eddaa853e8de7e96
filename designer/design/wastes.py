"""Which of the materials that leave a plant are products, and which are only got rid of."""

from designer.design.fields import highest, lowest
from designer.design.goal import names_with
from designer.design.schema import Design, Material

SOLD, DISPOSED, EMITTED = "sold", "disposed of", "emitted"


def fate_of(design: Design, name: str) -> str:
    """What becomes of the amount that the file calls sold."""
    material = design.materials[name]
    if (sell := material.sell) is None or _earns(material):
        return SOLD
    costs = lowest(sell.price) < 0
    if not costs and (_is_wanted(material) or (name, "sold") in names_with(design, "sold")):
        return SOLD
    if any(factor > 0 for factor in sell.impacts.values()) and not costs:
        return EMITTED
    # A product that has just been drawn has no price yet.
    return DISPOSED if costs or "price" in sell.model_fields_set else SOLD


def verb_for(design: Design, name: str) -> str:
    return {SOLD: "sell", DISPOSED: "dispose of", EMITTED: "emit"}[fate_of(design, name)]


def _earns(material: Material) -> bool:
    sell = material.sell
    prices = [sell.price, *sell.component_prices.values()] if sell else []
    return any(highest(price) > 0 for price in prices)


def _is_wanted(material: Material) -> bool:
    sell = material.sell
    return bool(material.orders or (sell and (highest(sell.min) or (sell.total and sell.total.min))))
