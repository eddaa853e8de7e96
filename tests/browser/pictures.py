"""With PICTURES=docs/images in the environment, tests retake the pictures of the manual."""

import os
from pathlib import Path


def take_picture(app, name, height=768):
    if folder := os.environ.get("PICTURES"):
        app.page.mouse.move(0, 0)
        area = {"x": 0, "y": 0, "width": 1366, "height": height}
        app.page.screenshot(clip=area, path=Path(folder) / f"{name}.png")
