"""Follows docs/tutorial.md. With PICTURES=docs/images in the environment, it retakes the pictures."""

import io
import os
from pathlib import Path

import pytest
from PIL import Image

from tests.browser.inspecting import Inspector
from tests.browser.solving import solve, view


def take_picture(app, name, height=768):
    if folder := os.environ.get("PICTURES"):
        app.page.mouse.move(0, 0)
        area = {"x": 0, "y": 0, "width": 1366, "height": height}
        picture = Image.open(io.BytesIO(app.page.screenshot(clip=area))).convert("RGB")
        small = picture.quantize(256, Image.Quantize.FASTOCTREE)
        small.save(Path(folder) / f"tutorial-{name}.png", optimize=True)


def test_the_tutorial_gives_the_answers_that_it_promises(app):
    inspector = Inspector(app)
    inspector.set({"Name": "First design", "Unit of amount": "t", "Unit of money": "$"})
    app.add("Feed", 50, 200, "Feed")
    inspector.fill("Buy price", 2)
    app.add("Product", 780, 200, "Product")
    inspector.fill("Sell price", 5)
    app.add("Reactor", 205, 200, "Reactor")
    app.add("Material", 395, 200, "Crude")
    app.add("Column", 580, 130, "Column")
    app.add("Process", 580, 270, "Filter")
    app.connect("Feed", "Reactor")
    app.connect("Reactor", "Crude")
    for name, ratio, cost in (("Filter", 0.7, 10), ("Column", 0.9, 60)):
        app.connect("Crude", name)
        app.connect(name, "Product")
        app.select(name)
        inspector.set({"Output Product ratio": ratio, "Fixed cost": cost})
    take_picture(app, "flowsheet", 460)

    app.select("Column", "Filter")
    app.context_menu("Column", "Make these alternatives")
    app.type_name("separator")
    app.select("Reactor")
    inspector.create("Add choice", "catalyst")
    inspector.click("Open Option 1")
    inspector.set({"Name": "standard", "Output Crude ratio": 0.8})
    inspector.click("Option 2")
    inspector.set({"Name": "premium", "Output Crude ratio": 0.95})
    inspector.create("Add choice", "supply")
    inspector.click("Open Option 1")
    inspector.set({"Name": "buy", "Fixed cost": 40})
    inspector.click("Option 2")
    inspector.set({"Name": "lease", "Cost per flow": 0.3})
    take_picture(app, "choices", 640)

    assert solve(app) == pytest.approx(100 * 0.95 * 0.9 * 5 - 200 - 60 - 30)
    view(app, "Flowsheet")
    take_picture(app, "answer")
    app.select("Feed")
    inspector.fill("Buy amount max", 200)
    assert solve(app) == pytest.approx(200 * 0.95 * 0.9 * 5 - 400 - 60 - 40)
