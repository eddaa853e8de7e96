"""How soon the editor starts, opens a large design and shows an edit, beside a bare Panel page."""

import base64
import time
from collections.abc import Iterator
from contextlib import contextmanager
from statistics import median

from playwright.sync_api import Browser, Page

from benchmarks.page import APP, LAPTOP, chromium, serving
from designer.resources import EXAMPLES

STARTS, EDITS = 5, 11
PAUSE_MS = 700
"""The user's pause between two edits."""

BARE_PANEL = (
    "-c",
    """
import os
os.environ["BOKEH_RESOURCES"] = "server"
import panel

def page():
    button = panel.widgets.Button(label="0")
    button.on_click(lambda _: button.param.update(label=str(button.clicks)))
    return button

server = panel.io.server.get_server(page, address="127.0.0.1")
server._tornado.websocket_origins.add(f"127.0.0.1:{server.port}")
print(f"http://127.0.0.1:{server.port}/", flush=True)
server.start()
server.io_loop.start()
""",
)

# Seconds until the frame that shows the outcome has been painted.
TIMER = """window.timed = async (act, isShown) => {
  const started = performance.now();
  await act();
  do {
    await new Promise(requestAnimationFrame);
    if (performance.now() - started > 30_000) throw new Error("The outcome was never shown.");
  } while (!isShown());
  await new Promise((resolve) => setTimeout(resolve));
  return (performance.now() - started) / 1000;
}"""
CLICK = """button => {
  const root = button.getRootNode(), before = button.textContent;
  return timed(() => button.click(), () => root.querySelector("button").textContent !== before);
}"""
OPEN = """([content, count]) => timed(
  () => designer.call("files.upload", { name: "design.yaml", content }),
  () => document.querySelectorAll(".canvas .process").length === count,
)"""
SET_COST = """cost => {
  const process = Object.keys(designer.state().design.processes)[0];
  const caption = () => document.querySelector(".canvas .process").textContent, before = caption();
  return timed(
    () => designer.call("set_value", { path: ["processes", process, "cost", "fixed"], value: cost }),
    () => caption() !== before,
  );
}"""


@contextmanager
def started(browser: Browser, arguments: tuple[str, ...], usable: str) -> Iterator[tuple[Page, float]]:
    """The page of a new server, and the seconds from the command until `usable` shows."""
    page = browser.new_page(viewport=LAPTOP)
    page.add_init_script(TIMER)
    began = time.perf_counter()
    with serving(arguments) as url, page:
        page.goto(url)
        page.locator(usable).first.wait_for(timeout=120_000)
        yield page, time.perf_counter() - began


def start_time(browser: Browser, arguments: tuple[str, ...], usable: str) -> float:
    with started(browser, arguments, usable) as (_, seconds):
        return seconds


def after_a_pause(page: Page, script: str, argument: object) -> float:
    page.wait_for_timeout(PAUSE_MS)
    return page.evaluate(script, argument)


def open_time(page: Page, text: bytes, processes: int) -> float:
    page.evaluate(OPEN, [base64.b64encode(b"format: 1").decode(), 0])
    return after_a_pause(page, OPEN, [base64.b64encode(text).decode(), processes])


def row(work: str, seconds: float, target: float, baseline: float) -> None:
    print(
        f"| {work} | {seconds:.3f} s | {target} s | {baseline:.3f} s | {seconds / baseline:.1f} |", flush=True
    )


def measure(browser: Browser) -> None:
    print("| work | median | target | bare Panel page | ratio |\n| --- | --- | --- | --- | --- |")
    starts = [
        (start_time(browser, APP, ".palette button"), start_time(browser, BARE_PANEL, "button"))
        for _ in range(STARTS)
    ]
    start, bare_start = map(median, zip(*starts, strict=True))
    row("from the command to a usable canvas", start, 4, bare_start)
    with started(browser, BARE_PANEL, "button") as (page, _):
        button = page.locator("button")
        bare_click = median(after_a_pause(page, CLICK, button.element_handle()) for _ in range(EDITS))
    with started(browser, APP, "dialog[open]") as (page, _):
        page.keyboard.press("Escape")
        for name, processes, target in (("batch-plant", 6, 0.1), ("network-300", 300, 0.2)):
            text = (EXAMPLES / f"{name}.yaml").read_bytes()
            open_time(page, text, processes)
            edit = median(after_a_pause(page, SET_COST, 101 + step) for step in range(EDITS))
            row(f"an edit shown on {name}", edit, target, bare_click)
        for work, content in (("", text), (", with no layout", text.partition(b"\nlayout:")[0])):
            opening = median(open_time(page, content, processes) for _ in range(STARTS))
            row(f"{name} opened{work}", opening, 3, bare_start)


def main() -> None:
    with chromium() as browser:
        measure(browser)
