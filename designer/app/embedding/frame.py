"""The frame that holds the page. All its files come as messages, since no server of ours is there to ask."""

import base64
import re
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any

from bokeh.resources import Resources

from designer.app import internals
from designer.app.server import built_page

_SCRIPT = "text/javascript"


class Frame(internals.Channel):
    """`on_text` hears the name of a view and what its page says."""

    _esm = Path(__file__).with_name("frame.js").read_text(encoding="utf-8")

    def __init__(self, on_text: Callable[[str, str], None], **options: Any) -> None:
        super().__init__(**options)
        self._on_text = on_text

    def receive(self, message: Any) -> None:
        if message.get("files"):
            self.send({"view": message["view"], "files": _files()})
        else:
            self._on_text(message["view"], message["text"])


@cache
def _files() -> dict[str, tuple[str, str]]:
    folder = built_page()

    def text(name: str) -> str:
        return (folder / name).read_text(encoding="utf-8")

    def inlined(font: re.Match[str]) -> str:
        return f"url(data:font/woff2;base64,{base64.b64encode((folder / font[1]).read_bytes()).decode()})"

    return {
        "page.css": (
            "text/css",
            re.sub(r"""url\(["']?\./([\w.-]+\.woff2)["']?\)""", inlined, text("page.css")),
        ),
        "page.js": (_SCRIPT, text("page.js")),
        "layout-worker.js": (_SCRIPT, text("layout-worker.js")),
        "icon.svg": ("image/svg+xml", text("icon.svg")),
        "bokeh.js": (_SCRIPT, "\n".join(Resources("inline", components=["bokeh"]).js_raw)),
    }
