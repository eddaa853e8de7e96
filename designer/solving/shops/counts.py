"""How many batches of each task are enough for a best schedule, where that can be proved."""

import math
from dataclasses import dataclass, replace
from fractions import Fraction

from designer.solving.shops.shop import Shop, Stock, Task


@dataclass(frozen=True)
class Lots:
    """From `least` to `most` batches of a task, in sizes that are multiples of `grain`."""

    task: Task
    least: int
    most: int
    grain: Fraction


def proved_lots(shop: Shop) -> list[Lots] | None:
    """Batches of fixed sizes among which there is a best schedule, if there is any schedule at all."""
    sizes = {name: size for name, task in shop.tasks.items() if (size := task.fixed_size)}
    if len(sizes) < len(shop.tasks):
        return _one_batch_each(shop)
    least, most = _fewest(shop, sizes), _most(shop, sizes)
    if _fewest_will_do(shop, sizes, least):
        most = least
    elif any(most[name] == fitting(shop, task) > least[name] for name, task in shop.tasks.items()):
        return None  # Only time limits them, which is what the grid is good at.
    return [
        Lots(task, least[name], max(least[name], most[name]), sizes[name])
        for name, task in shop.tasks.items()
    ]


def fitting(shop: Shop, task: Task) -> int:
    """The most batches that the horizon has room for."""
    return sum(len(mode.units) * (shop.timeline.last // mode.steps) for mode in task.modes)


def _moved(ratios: dict[str, Fraction], sizes: dict[str, Fraction], counts: dict[str, int]) -> Fraction:
    return sum((ratio * sizes[name] * counts[name] for name, ratio in ratios.items()), Fraction(0))


def _fewest(shop: Shop, sizes: dict[str, Fraction]) -> dict[str, int]:
    """A stock's only maker must make all that is taken of it."""
    least = dict.fromkeys(shop.tasks, 0)
    for _ in shop.tasks:
        before = dict(least)
        for stock in shop.stocks:
            if len(stock.makers) == 1:
                [(name, ratio)] = stock.makers.items()
                lacking = stock.ordered + _moved(stock.takers, sizes, least) - stock.initial
                needed = min(math.ceil(lacking / (ratio * sizes[name])), fitting(shop, shop.tasks[name]) + 1)
                least[name] = max(least[name], needed)
        if least == before:
            break
    return least


def _most(shop: Shop, sizes: dict[str, Fraction]) -> dict[str, int]:
    """No task takes more than there can be, or makes more than there is room for."""
    most = {name: fitting(shop, task) for name, task in shop.tasks.items()}
    for _ in shop.tasks:
        before = dict(most)
        for stock in shop.stocks:
            kept = stock.initial - stock.ordered
            limits = [(stock.takers, kept + _moved(stock.makers, sizes, most))]
            if stock.room is not None:
                limits.append((stock.makers, stock.room - kept + _moved(stock.takers, sizes, most)))
            for ratios, amount in limits:
                for name, ratio in ratios.items():
                    most[name] = min(most[name], max(0, amount // (ratio * sizes[name])))
        if most == before:
            break
    return most


def _never_pays(shop: Shop) -> bool:
    return all(mode.per_flow >= 0 for task in shop.tasks.values() for mode in task.modes)


def _fewest_will_do(shop: Shop, sizes: dict[str, Fraction], least: dict[str, int]) -> bool:
    """Whether any schedule stays sound, and no worse, when only each task's earliest batches are kept.

    Until a stock's only maker is cut short, the level is no lower than it was; from then on, no lower than at
    the end. Likewise it is no higher, if the stock has only one taker.
    """

    def stays_sound(stock: Stock) -> bool:
        left = stock.initial - stock.ordered
        left += _moved(stock.makers, sizes, least) - _moved(stock.takers, sizes, least)
        if left < 0 or len(stock.makers) > 1:
            return False
        if stock.room is None or not stock.makers:
            return True
        in_order = all(shop.tasks[name].keeps_order for name in stock.takers)
        return in_order and len(stock.takers) + bool(stock.orders) <= 1 and left <= stock.room

    arrive_in_order = all(task.keeps_order or not task.delays for task in shop.tasks.values())
    return _never_pays(shop) and arrive_in_order and all(map(stays_sound, shop.stocks))


def _one_batch_each(shop: Shop) -> list[Lots] | None:
    """For chains with unlimited tanks, where one batch holds all that the next step needs.

    Of the batches that serve the next step, the last to start could as well do it all.
    """
    if shop.counts_money:
        return None
    serves: dict[str, Stock] = {}
    for stock in shop.stocks:
        if stock.makers and (stock.room is not None or len(stock.makers) > 1):
            return None
        if stock.makers and (draws := len(stock.takers) + len(stock.orders)):
            if draws > 1 or (maker := next(iter(stock.makers))) in serves:
                return None
            serves[maker] = stock
    sizes = {name: Fraction(0) for name in shop.tasks if name not in serves}
    while ready := [
        name for name in serves if name not in sizes and serves[name].takers.keys() <= sizes.keys()
    ]:
        for name in ready:
            stock = serves[name]
            taken = stock.ordered + sum(ratio * sizes[taker] for taker, ratio in stock.takers.items())
            sizes[name] = max(Fraction(0), taken - stock.initial) / stock.makers[name]
    if len(sizes) < len(shop.tasks):
        return None
    lots = []
    for name, task in shop.tasks.items():
        if size := sizes[name]:
            if any(mode.least > size or (mode.most is not None and mode.most < size) for mode in task.modes):
                return None
            modes = [replace(mode, least=size, most=size) for mode in task.modes]
            lots.append(Lots(replace(task, modes=modes), 1, 1, size))
    return lots
