"""The forms of a material and of a pipe."""

from designer.app.forms.entries import Entry, Form, Group
from designer.app.forms.settings import Settings, folded_if_unset
from designer.exchange.tables.columns import PRICE

EACH_TIME = {"steady": "", "planning": "In each period.", "schedule": "At each time point."}


def material_form(material: Settings) -> Form:
    tank = _tank(material.at("storage", prefix="Tank"))
    entries: list[Entry] = [
        material.switched("buy", "Can be bought", _trade(material.at("buy", prefix="Buy"), "quality")),
        material.switched("sell", "Can be sold", _trade(material.at("sell", prefix="Sell"), "quality_max")),
        material.switched("storage", "Stored in a tank", tank),
        _orders(material),
        material.notes(),
    ]
    is_plain = not any(material.has(key) for key in ("buy", "sell", "storage"))
    hint = "All that is made of it must be used. A feed is bought; a product or a waste is sold."
    noun = "Tank" if material.has("storage") else "Material"
    return Form(material.path, noun, str(material.path[-1]), entries, hint if is_plain else "")


def _trade(trade: Settings, quality_key: str) -> list[Entry]:
    is_bought = quality_key == "quality"
    label, unset = ("{}", "0") if is_bought else ("Most {}", "any")
    return [
        trade.field("price", "Price", PRICE, "" if is_bought else "Negative, for a cost of disposal."),
        trade.span("", "Amount", "amount", EACH_TIME[trade.design.kind]),
        *(
            trade.field((quality_key, quality), label.format(quality), placeholder=unset)
            for quality in trade.design.qualities
        ),
    ]


def _tank(tank: Settings) -> list[Entry]:
    return [
        tank.amount("size", "Size", "amount"),
        tank.field("optional", "May be left out"),
        tank.field("cost.fixed", "Fixed cost", "money"),
        tank.field("cost.per_size", "Cost per size", PRICE),
        tank.field("initial", "Initial stock", "amount", "A number, or “full”."),
        tank.field("holding", "Holding cost", PRICE, "For what is held, each time."),
        tank.field("final_value", "Final value", PRICE, "Worth of what is left at the end."),
        tank.field("shortfall", "Shortfall cost", PRICE, "For ending below the initial stock."),
    ]


def _orders(material: Settings) -> Group:
    in_periods = material.design.kind == "planning"
    label, unit = ("Due in period", "") if in_periods else ("Due", "time")
    cards: list[Entry] = [
        order.card(
            order.field("amount", "Amount", "amount"),
            *order.only("planning schedule", order.field("due", label, unit, placeholder="the end")),
        )
        for order in material.cards("orders", "Order")
    ]
    hint = "Amounts that must be delivered. They earn nothing."
    return folded_if_unset("Orders", [*cards, material.adder("orders", "Add order")], hint)


def pipe_form(pipe: Settings) -> Form:
    entries: list[Entry] = [
        pipe.select("from", "From", pipe.design.materials),
        pipe.select("to", "To", pipe.design.materials),
        pipe.field("max", "Most it moves", "amount", EACH_TIME[pipe.design.kind]),
        pipe.field("cost", "Cost", PRICE),
    ]
    title = f"{pipe.written('from')} → {pipe.written('to')}"
    return Form(pipe.path, "Pipe", title, [Group("", entries), pipe.notes()], renames=False)
