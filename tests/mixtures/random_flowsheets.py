"""Seeded flowsheets, and their optimum by trying every combination in a model that shares no code."""

import itertools
import random
from collections import defaultdict

import pyscipopt as scip

ATOMS = {
    "H2": {"H": 2},
    "CO": {"C": 1, "O": 1},
    "MeOH": {"C": 1, "H": 4, "O": 1},
    "CH4": {"C": 1, "H": 4},
    "H2O": {"H": 2, "O": 1},
}
WEIGHTS = {"H": 1, "C": 12, "O": 16}
MASSES = {name: sum(WEIGHTS[each] * count for each, count in atoms.items()) for name, atoms in ATOMS.items()}
REACTIONS = {
    "CO + 2 H2 -> MeOH": {"CO": -1, "H2": -2, "MeOH": 1},
    "3 H2 + CO -> CH4 + H2O": {"H2": -3, "CO": -1, "CH4": 1, "H2O": 1},
    "MeOH -> CO + 2 H2": {"MeOH": -1, "CO": 1, "H2": 2},
}


def random_flowsheet(seed):
    rng = random.Random(seed)
    periods = rng.choice([1, 1, 1, 2])

    def shares():
        return {name: rng.randint(1, 9) for name in ["H2", *rng.sample(list(ATOMS), 2)]}

    def span(most=0.9):
        low, high = sorted(round(rng.uniform(0.05, most), 2) for _ in range(2))
        return {"min": low, "max": high} if rng.random() < 0.3 else high

    def body(outputs, kind):
        made = {"cost": {"fixed": rng.randint(0, 8), "per_flow": rng.choice([0, 0.1, 0.3])}}
        if kind == "reactions":
            made[kind] = {
                f"r{number}": {"equation": text, "conversion": span(0.5)}
                for number, text in enumerate(rng.sample(list(REACTIONS), rng.randint(1, 2)))
            }
        elif kind == "yields":
            made[kind] = shares()
        if len(outputs) > 1:
            each = {name: rng.choice([1, span()]) for name in rng.sample(list(ATOMS), 3)}
            made["outputs"] = {outputs[0]: {"split": span() if rng.random() < 0.35 else each}}
        return made

    materials = {
        name: {"buy": {"price": rng.randint(1, 3), "max": rng.randint(10, 30), "composition": shares()}}
        for name in ("F1", "F2")
    }
    for name in ("S1", "S2"):
        prices = {each: [rng.randint(2, 14) for _ in range(periods)] for each in rng.sample(list(ATOMS), 2)}
        materials[name] = {"sell": {"price": rng.randint(1, 4), "component_prices": prices}}
    limit = rng.choice([{"min": 0.2}, {"max": 0.3}])
    materials["S1"]["sell"]["composition"] = {rng.choice(list(ATOMS)): limit}
    materials["Power"] = {"buy": {"price": 1}}
    materials |= {"M1": {}, "M2": {}}
    if periods > 1:
        tank = {"size": 15, "initial": 5, "composition": shares()} if rng.random() < 0.5 else {"size": 15}
        materials[rng.choice(["M1", "M2"])]["storage"] = tank

    processes = {}
    routes = [
        (rng.sample(["F1", "F2", "M2"], rng.randint(1, 2)), ["M1"]),
        (["M1"], rng.sample(["S1", "M2"], 2)),
        (rng.choice([["M1"], ["M2"], ["M2", "F2"]]), rng.sample(["S1", "S2"], rng.randint(1, 2))),
    ]
    routes[0] = (routes[0][0] if routes[0][0] != ["M2"] else ["F1"], routes[0][1])
    for number, (inputs, outputs) in enumerate(routes):
        process = {
            "inputs": {name: rng.choice([{}, {}, rng.randint(1, 3) / 2]) for name in inputs} | {"Power": 0.1},
            "outputs": {name: {} for name in outputs},
            "flow": {"max": 60},
        }
        kinds = ["reactions", "reactions", "yields", "", ""]
        if rng.random() < 0.5 and number < 2:
            options = {name: body(outputs, rng.choice(kinds)) for name in "ab"}
            if rng.random() < 0.3:
                options["b"] = {
                    "choices": {"inner": {"options": {"c": options["b"], "d": body(outputs, "")}}}
                }
            process["choices"] = {"way": {"options": options}}
        else:
            own = body(outputs, rng.choice(kinds))
            process |= own | {"outputs": process["outputs"] | own.get("outputs", {})}
        processes[f"P{number}"] = process
    is_molar = rng.random() < 0.5
    for material in materials.values() if periods == 1 else ():
        prices = material.get("sell", {}).get("component_prices", {})
        prices |= {name: series[0] for name, series in prices.items()}
    return {
        "units": {"amount": "kmol" if is_molar else "kg"},
        **({"time": {"periods": periods}} if periods > 1 else {}),
        "components": {name: {"molar_mass": mass} for name, mass in MASSES.items()},
        "materials": materials,
        "pipes": [{"from": "M2", "to": "S2"}] if rng.random() < 0.5 else [],
        "processes": processes,
        "rules": ["not (P1 and P2)"] if rng.random() < 0.2 else [],
    }


def ways_to_build(body):
    if "choices" not in body:
        yield body
        return
    [choice] = body["choices"].values()
    for option in choice["options"].values():
        for inner in ways_to_build(option):
            yield {**body, **inner, "outputs": body.get("outputs", {}) | inner.get("outputs", {})}


def best_by_enumeration(data):
    choices = [[None, *ways_to_build(process)] for process in data["processes"].values()]
    best = 0.0
    for built in itertools.product(*choices):
        if not (data["rules"] and built[1] and built[2]):
            best = max(best, profit_of(data, [each for each in built if each], best))
    return best


def ends(value):
    return (value.get("min", 0), value.get("max", 1)) if isinstance(value, dict) else (value, value)


def normal(shares):
    return {name: shares.get(name, 0) / sum(shares.values()) for name in ATOMS}


def profit_of(data, processes, to_beat):
    """Every stream has every component, and takers of one material are in proportion to each other."""
    model = scip.Model()
    model.hideOutput()
    is_molar = data["units"]["amount"] == "kmol"
    profit, stock = -sum(each["cost"]["fixed"] for each in processes), {}

    def stream():
        return {name: model.addVar(ub=500) for name in ATOMS}

    def whole(parts):
        return scip.quicksum(parts.values())

    for period in range(data.get("time", {}).get("periods", 1)):
        entering, leaving = defaultdict(list), defaultdict(list)
        for process in processes:
            flow, pool, loose = model.addVar(ub=60), dict.fromkeys(ATOMS, 0), []
            profit -= (process["cost"]["per_flow"] + 0.1) * flow
            for name, ratio in process["inputs"].items():
                if name != "Power":
                    leaving[name].append(taken := stream())
                    pool = {each: pool[each] + taken[each] for each in ATOMS}
                    loose.append(whole(taken)) if ratio == {} else model.addCons(whole(taken) == ratio * flow)
            if loose:
                model.addCons(scip.quicksum(loose) == flow)
            if "yields" in process:
                mass = {name: MASSES[name] if is_molar else 1 for name in ATOMS}
                total = sum(mass[name] * pool[name] for name in ATOMS)
                pool = {name: share * total / mass[name] for name, share in normal(process["yields"]).items()}
            for reaction in process.get("reactions", {}).values():
                extent, moles = model.addVar(), REACTIONS[reaction["equation"]]
                made = {
                    name: moles.get(name, 0) * (1 if is_molar else MASSES[name]) * extent for name in ATOMS
                }
                key, (low, high) = next(iter(moles)), ends(reaction["conversion"])
                model.addCons(-made[key] >= low * pool[key])
                model.addCons(-made[key] <= high * pool[key])
                pool = {name: pool[name] + made[name] for name in ATOMS}
                for amount in pool.values():
                    model.addCons(amount >= 0)
            outputs = {name: stream() for name in process["outputs"]}
            for name, output in process["outputs"].items():
                entering[name].append(outputs[name])
                split = output.get("split")
                if isinstance(split, dict) and "min" not in split:
                    for each in ATOMS:
                        low, high = ends(split.get(each, 0))
                        model.addCons(outputs[name][each] >= low * pool[each])
                        model.addCons(outputs[name][each] <= high * pool[each])
                elif split is not None:
                    share = model.addVar(lb=ends(split)[0], ub=ends(split)[1])
                    for each in ATOMS:
                        model.addCons(outputs[name][each] == share * pool[each])
            for each in ATOMS:
                model.addCons(scip.quicksum(parts[each] for parts in outputs.values()) == pool[each])
        for pipe in data["pipes"]:
            leaving[pipe["from"]].append(piped := stream())
            entering[pipe["to"]].append(piped)
        for name, material in data["materials"].items():
            if name == "Power":
                continue
            if buy := material.get("buy"):
                bought = model.addVar(ub=buy["max"])
                entering[name].append({each: z * bought for each, z in normal(buy["composition"]).items()})
                profit -= buy["price"] * bought
            if sell := material.get("sell"):
                leaving[name].append(sold := stream())
                profit += sell["price"] * whole(sold)
                for each, price in sell["component_prices"].items():
                    profit += (price[period] if isinstance(price, list) else price) * sold[each]
                for each, limit in sell.get("composition", {}).items():
                    model.addCons(sold[each] >= ends(limit)[0] * whole(sold))
                    model.addCons(sold[each] <= ends(limit)[1] * whole(sold))
            if tank := material.get("storage"):
                if period:
                    entering[name].append(stock[name])
                elif "initial" in tank:
                    entering[name].append({each: 5 * z for each, z in normal(tank["composition"]).items()})
                stock[name] = stream()
                leaving[name].append(stock[name])
                model.addCons(whole(stock[name]) <= tank["size"])
            arrived = {each: scip.quicksum(parts[each] for parts in entering[name]) for each in ATOMS}
            for each in ATOMS:
                model.addCons(scip.quicksum(parts[each] for parts in leaving[name]) == arrived[each])
            for parts in leaving[name] if len(leaving[name]) > 1 else ():
                share = model.addVar(ub=1)
                for each in ATOMS:
                    is_feed = "buy" in material
                    wanted = (
                        normal(buy["composition"])[each] * whole(parts) if is_feed else share * arrived[each]
                    )
                    model.addCons(parts[each] == wanted)
    model.setObjective(profit, "maximize")
    model.setObjlimit(to_beat)
    model.setParams({"limits/gap": 5e-5, "limits/time": 60})
    model.setHeuristics(scip.SCIP_PARAMSETTING.FAST)
    model.optimize()
    assert model.getStatus() in ("optimal", "gaplimit", "infeasible")
    return model.getObjVal() if model.getNSols() else to_beat
