"""Streams, limits, balances, tanks, capacities, utilities and qualities."""

import math
from collections import defaultdict

from designer.design.fields import at
from designer.design.heat import only_exchanges_heat
from designer.design.schema import Storage
from designer.solving.verify.audit import Audit, Run
from designer.solving.verify.mixtures import is_pooling
from designer.solving.verify.orders import arrivals

Transfers = dict[tuple[str, int], list[tuple[float, dict[str, float]]]]
"""By material and point: each amount that arrives (with its qualities) or, as a negative one, leaves."""


def check(audit: Audit) -> None:
    transfers: Transfers = defaultdict(list)
    for run in audit.runs:
        _check_run(audit, run, transfers)
    for index, (pipe, amounts) in enumerate(zip(audit.design.pipes, audit.result.pipes, strict=True)):
        for point, amount in enumerate(amounts):
            audit.within(
                ("pipes", index, "max"), f"The flow from {pipe.source} to {pipe.target}", amount, 0, pipe.max
            )
            transfers[pipe.source, point].append((-amount, _quality(audit, pipe.source, point)))
            transfers[pipe.target, point].append((amount, _quality(audit, pipe.source, point)))
    for place, deliveries in audit.once(arrivals).items():
        transfers[place] += [(each.amount, each.quality) for each in deliveries]
    for name in audit.design.materials:
        _check_material(audit, name, transfers)
    for name in audit.built:
        _check_capacity(audit, name)
    for name, amounts in audit.utility_use.items():
        for point, amount in enumerate(amounts):
            limit = at(audit.design.utilities[name].limit, point)
            audit.within(
                ("utilities", name, "limit"),
                f"The use of {name}{audit.when(point)}",
                amount,
                -math.inf,
                limit,
            )


def _quality(audit: Audit, material: str, point: int) -> dict[str, float]:
    return {quality: values[point] for quality, values in audit.result.materials[material].quality.items()}


def _check_run(audit: Audit, run: Run, transfers: Transfers) -> None:
    built, path, when = run.built, ("processes", run.process), audit.when(run.point)
    audit.within(
        built.origins.get(("flow",), path),
        f"{run.process}'s flow{when}",
        run.flow,
        at(built.flow.min, run.point),
        at(built.flow.max, run.point),
    )
    if (run.inputs.keys(), run.outputs.keys()) != (built.inputs.keys(), built.outputs.keys()):
        audit.fail(path, f"{run.process} has other streams than its options give it")
        return
    for side, material, stream in built.streams():
        amount, what = getattr(run, side)[material], f"{run.process}'s stream of {material}{when}"
        audit.within(built.origins[side, material], what, amount, stream.min, stream.max)
        if stream.ratio is not None:
            audit.equal(built.origins[side, material], what, amount, at(stream.ratio, run.point) * run.flow)
    has_ratio = any(stream.ratio is not None for _, _, stream in built.streams())
    if is_pooling(audit, run):
        if loose := [run.inputs[name] for name, stream in built.inputs.items() if stream.ratio is None]:
            audit.equal(path, f"{run.process}'s flow{when}", run.flow, sum(loose))
    elif not has_ratio and not only_exchanges_heat(audit.design, run.process, built):
        audit.equal(path, f"{run.process}'s flow{when}", run.flow, sum(run.inputs.values()))

    leaving = audit.result.processes[run.process].quality
    outlet = {quality: values[run.point] for quality, values in leaving.items()}
    for quality, value in outlet.items():
        load = sum(
            amount * _quality(audit, material, run.point)[quality] for material, amount in run.inputs.items()
        )
        kept = load * (1 - built.removal.get(quality, 0.0))
        audit.equal(path, f"The {quality} that leaves {run.process}", value * sum(run.inputs.values()), kept)
    for material, amount in run.inputs.items():
        transfers[material, run.point].append((-run.weight * amount, _quality(audit, material, run.point)))
    for material, amount in run.outputs.items():
        arrival = audit.arrival(run, material)
        if arrival > audit.timeline.last:
            audit.fail(path, f"{run.process}'s {material} arrives after the horizon")
        transfers[material, arrival].append((run.span * amount, outlet))


def _check_material(audit: Audit, name: str, transfers: Transfers) -> None:
    material, flows, path = audit.design.materials[name], audit.result.materials[name], ("materials", name)
    room = _check_tank(audit, name, material.storage)
    level = flows.carried or flows.level
    may_rest = not (
        audit.design.qualities or any(trade and trade.min for trade in (material.buy, material.sell))
    )
    for point, before in enumerate([flows.initial, *level[:-1]]):
        is_traded = flows.bought[point] or flows.sold[point] or flows.ordered[point]
        is_still = point and before == level[point] == flows.level[point]
        # On a fine grid nothing happens at most points, and the level was checked at the one before.
        if may_rest and is_still and not is_traded and (name, point) not in transfers:
            continue
        when, own = audit.when(point), _quality(audit, name, point)
        for side, trade, amount in (
            ("buy", material.buy, flows.bought[point]),
            ("sell", material.sell, flows.sold[point]),
        ):
            limits = (at(trade.min, point), at(trade.max, point)) if trade else (0, 0)
            audit.within((*path, side), f"The amount of {name} to {side}{when}", amount, *limits)
        supplied = material.buy.quality if material.buy else {}
        moves = [(flows.bought[point], supplied), *transfers[name, point]]
        moves.append((-flows.sold[point] - flows.ordered[point], own))
        largest = max(before, *(abs(amount) for amount, _ in moves))
        audit.equal(
            path,
            f"The level of {name}{when}",
            level[point],
            before + sum(amount for amount, _ in moves),
            largest,
        )
        for stock in {flows.level[point], level[point]}:
            audit.within((*path, "storage", "size"), f"The level of {name}{when}", stock, 0, room)
        stocked = _quality(audit, name, point - 1) if point else _quality_at_start(audit, name)
        moves += [(before, stocked), (-level[point], own)]
        for quality in audit.design.qualities:
            loads = [amount * values.get(quality, 0.0) for amount, values in moves]
            size = max(map(abs, loads))
            audit.equal(path, f"The unbalanced {quality} in {name}{when}", sum(loads), 0, size)
            if material.sell and (sold := flows.sold[point]) > 0:
                what, load = f"The {quality} sold in {name}{when}", own[quality] * sold
                least = material.sell.quality_min.get(quality, -math.inf)
                most = material.sell.quality_max.get(quality, math.inf)
                audit.within((*path, "sell", "quality_min", quality), what, load, least * sold, math.inf)
                audit.within((*path, "sell", "quality_max", quality), what, load, -math.inf, most * sold)


def _quality_at_start(audit: Audit, name: str) -> dict[str, float]:
    tank, stock = audit.design.materials[name].storage, audit.result.materials[name].initial
    if tank is None or tank.initial != "cyclic":
        return tank.quality if tank else {}
    at_end, path = _quality(audit, name, audit.timeline.last), ("materials", name, "storage", "quality")
    for quality, value in at_end.items() if tank.quality and stock else ():
        audit.equal(path, f"The {quality} that {name} ends with", value, tank.quality.get(quality, 0.0))
    return at_end


def _check_tank(audit: Audit, name: str, storage: Storage | None) -> float:
    """Gives the most that the material's tank can hold."""
    flows, path = audit.result.materials[name], ("materials", name, "storage")
    if storage is None or (name, "storage") not in audit.taken:
        if (storage is not None and not storage.optional) or flows.initial or flows.size:
            audit.fail(path, f"{name}'s tank is missing")
        return 0.0
    size = math.inf if flows.size is None else flows.size
    if size < math.inf or storage.size.max < math.inf or storage.cost.depends_on_size:
        audit.within(
            (*path, "size"),
            f"The size of {name}'s tank",
            min(size, 1e300),
            storage.size.min,
            min(storage.size.max, 1e299),
        )
    audit.equal(
        (*path, "initial"),
        f"The initial stock of {name}",
        flows.initial,
        {"full": size, "cyclic": flows.level[-1]}.get(str(storage.initial), storage.stated_stock),
    )
    audit.within((*path, "initial"), f"The initial stock of {name}", flows.initial, 0, size)
    return size


def _check_capacity(audit: Audit, name: str) -> None:
    expansion, process = audit.built[name].expansion, audit.result.processes[name]
    if expansion is None:
        return
    path, capacity = audit.built[name].origins["expansion",], expansion.initial
    for point, added in enumerate(process.added):
        when = audit.when(point)
        audit.within(
            path,
            f"The capacity added to {name}{when}",
            added,
            0,
            expansion.max if process.running[point] or expansion.lead else 0,
        )
        if expansion.module:
            whole = expansion.module * round(added / expansion.module)
            audit.equal((*path, "module"), f"The capacity added to {name}{when}", added, whole)
        capacity += process.added[point - expansion.lead] if point >= expansion.lead else 0.0
        audit.equal(path, f"{name}'s capacity{when}", process.capacity[point], capacity)
        audit.within(
            path,
            f"{name}'s flow{when}",
            process.flow[point],
            0,
            at(audit.built[name].availability, point) * capacity,
        )
