"""With PICTURES=docs/images in the environment, tests retake the pictures of the manual."""

import io
import os
from pathlib import Path

from PIL import Image


def take_picture(app, name, height=768):
    if folder := os.environ.get("PICTURES"):
        app.page.mouse.move(0, 0)
        area = {"x": 0, "y": 0, "width": 1366, "height": height}
        picture = Image.open(io.BytesIO(app.page.screenshot(clip=area))).convert("RGB")
        small = picture.quantize(256, Image.Quantize.FASTOCTREE)
        small.save(Path(folder) / f"{name}.png", optimize=True)
