"""Whole plants, drawn from an empty canvas with the mouse and the keyboard alone."""

import pytest

from designer.design.document import from_data
from designer.design.file import load
from tests.browser.driver import EXAMPLES
from tests.browser.inspecting import Inspector
from tests.browser.solving import bars, solve, view


def start_schedule(app, horizon):
    inspector = Inspector(app)
    inspector.set({"Kind of time": ("Batch schedule",), "Horizon": horizon, "Unit of amount": "kg"})
    return inspector


def add_choice(inspector, name, options):
    """A new choice has two options. Leaves the inspector on the choice's owner."""
    inspector.create("Add choice", name)
    inspector.click("Open Option 1")
    for number, (option, (button, item), settings) in enumerate(options):
        if number:
            inspector.click("Option 2")
        inspector.fill("Name", option)
        inspector.add(button, item)
        inspector.set(settings)
    inspector.pane.get_by_role("navigation").get_by_role("button").nth(-2).click()
    inspector.app.settle()


def plant_of(design):
    return design.model_dump(include={"time", "goal", "materials", "equipment", "processes"})


def test_a_small_schedule_with_a_technology_and_a_reactor_choice(app):
    # A kg of feed earns 0.6 * 5 - 1 = 2 with the plain technology, and 3.5 with the catalyst, which costs 30.
    # In 6 hours the small reactor takes 6 * 10 kg, and the large one 2 * 40 kg at a cost of 20.
    # So plain earns 120 or 140, and the catalyst 180 or 3.5 * 80 - 30 - 20 = 230.
    inspector = start_schedule(app, 6)
    app.add("Feed", 100, 150, "Feed")
    app.add("Tank", 640, 150, "Product")
    inspector.fill("Tank final value", 5)
    app.add("Equipment", 250, 430, "Small")
    inspector.set({"Size": 10})
    app.add("Equipment", 480, 430, "Large")
    inspector.set({"Size": 40, "Units: let the solver choose": True, "Units max": 1, "Fixed cost": 20})
    app.add("Reactor", 370, 150, "React")
    app.connect("Feed", "React")
    app.select("React")
    product = ("Add output", "Product")
    technologies = [
        ("plain", product, {"Output Product ratio": 0.6}),
        ("catalyst", product, {"Output Product ratio": 0.9, "Fixed cost": 30}),
    ]
    add_choice(inspector, "technology", technologies)
    reactors = [
        ("small", ("Add equipment", "Small"), {"Duration": 1}),
        ("large", ("Add equipment", "Large"), {"Duration": 3}),
    ]
    add_choice(inspector, "reactor", reactors)

    assert solve(app) == pytest.approx(230)
    view(app, "Gantt")
    batches = sorted((bar for bar in bars(app) if bar["title"] == "React"), key=lambda bar: bar["left"])
    assert [(bar["left"], bar["right"]) for bar in batches] == [(0, 3), (3, 6)]
    assert all(word in bar["details"] for bar in batches for word in ("catalyst", "Large", "40 kg"))
    view(app, "Tanks")
    levels = [bar["details"].splitlines()[0].partition(": ")[2] for bar in bars(app)]
    assert levels == [f"{level} kg" for level in (0, 0, 0, 0, 36, 36, 36, 72)]


def test_all_of_kondili(app):
    inspector = start_schedule(app, 10)
    for name, y in (("Feed A", 70), ("Feed B", 250), ("Feed C", 400)):
        app.add("Feed", 50, y, name)
        inspector.set({"Buy price": 0, "Buy amount max": ""})
    for name, x, y, size, value in [
        ("Hot A", 330, 70, 100, -1),
        ("Int AB", 620, 270, 200, -1),
        ("Int BC", 330, 250, 150, -1),
        ("Impure E", 470, 400, 100, -1),
        ("Product 1", 720, 110, "", 10),
        ("Product 2", 770, 400, "", 10),
    ]:
        app.add("Tank", x, y, name)
        inspector.set({"Tank size": size, "Tank final value": value})
    for name, x, size in (
        ("Heater", 90, 100),
        ("Reactor 1", 250, 80),
        ("Reactor 2", 410, 50),
        ("Still", 570, 200),
    ):
        app.add("Equipment", x, 510, name)
        inspector.set({"Size": size})

    reactors = ["Reactor 1", "Reactor 2"]
    for name, x, y, inputs, outputs, duration, equipment in [
        ("Heating", 190, 70, {"Feed A": 1}, {"Hot A": 1}, 1, ["Heater"]),
        ("Reaction 1", 190, 250, {"Feed B": 0.5, "Feed C": 0.5}, {"Int BC": 1}, 2, reactors),
        (
            "Reaction 2",
            480,
            150,
            {"Hot A": 0.4, "Int BC": 0.6},
            {"Int AB": 0.6, "Product 1": 0.4},
            2,
            reactors,
        ),
        ("Reaction 3", 320, 400, {"Feed C": 0.2, "Int AB": 0.8}, {"Impure E": 1}, 1, reactors),
        ("Separation", 620, 400, {"Impure E": 1}, {"Product 2": 0.9, "Int AB": 0.1}, 2, ["Still"]),
    ]:
        app.add("Process", x, y, name)
        for material in inputs:
            app.connect(material, name)
        for target in (*outputs, *equipment):
            app.connect(name, target)
        app.select(name)
        inspector.set({f"Input {material} ratio": ratio for material, ratio in inputs.items()})
        inspector.set({f"Output {material} ratio": ratio for material, ratio in outputs.items()})
        inspector.fill("Duration", duration)
    inspector.click("Open Product 2")
    inspector.fill("Delay", 1)

    assert plant_of(from_data(app.design)) == plant_of(load(EXAMPLES / "kondili.yaml"))
    assert solve(app) == pytest.approx(2744.375, rel=2e-4)


def test_all_of_the_batch_plant(app):
    published = load(EXAMPLES / "batch-plant.yaml")
    inspector = start_schedule(app, 30)
    for column, (name, material) in enumerate(published.materials.items()):
        side, trade = ("Buy", material.buy) if material.buy else ("Sell", material.sell)
        app.add("Tank", 40 + 250 * column, 230, name)
        inspector.set(
            {
                "Can be bought" if material.buy else "Can be sold": True,
                f"{side} price": trade.price,
                f"{side} amount max": 300,
                "Tank size: let the solver choose": True,
                "Tank size min": "",
                "Tank size max": 300,
                "May be left out": True,
                "Tank fixed cost": material.storage.cost.fixed,
                "Tank cost per size": material.storage.cost.per_size,
                "Tank initial stock": "full",
                "Tank shortfall cost": material.storage.shortfall,
            }
        )
    for column, (name, equipment) in enumerate(published.equipment.items()):
        app.add("Equipment", 290 + 250 * column, 520, name)
        cost = equipment.cost
        inspector.set({f"{amount}: let the solver choose": True for amount in ("Units", "Size")})
        inspector.set(
            {"Units max": 2, "Size min": "", "Fixed cost": cost.fixed, "Cost per size": cost.per_size}
        )

    for number, (name, process) in enumerate(published.processes.items()):
        app.add("Reactor", 165 + 250 * (number // 2), 120 + 220 * (number % 2), name)
        feed, product = "ABCD"[number // 2 : number // 2 + 2]
        app.connect(feed, name)
        app.select(name)
        inspector.fill("Duration", process.duration)
        technologies = [
            (label, ("Add output", product), {f"Output {product} ratio": option.outputs[product].ratio})
            for label, option in process.choices["technology"].options.items()
        ]
        add_choice(inspector, "technology", technologies)
        reactors = [
            (label, ("Add equipment", label), {"Cost per flow": option.cost.per_flow})
            for label, option in process.choices["reactor"].options.items()
        ]
        add_choice(inspector, "reactor", reactors)

    assert plant_of(from_data(app.design)) == plant_of(published)
    assert solve(app) == pytest.approx(2088.339, rel=2e-4)
