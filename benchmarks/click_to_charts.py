"""From a click on Solve to the first view on screen, beside `designer solve` on the same design."""

import subprocess
import sys
import time
from pathlib import Path
from statistics import median

from playwright.sync_api import Page

from benchmarks.page import LAPTOP, chromium, serving
from designer.resources import EXAMPLES

DESIGNS = ("reactor-separator", "process-selection", "nested-boxes", "strip-packing", "kondili")
REPEATS = 9
THINKING_SECONDS = 4
"""The user's pause between solves, in which the next solver's process warms up."""

CLICK_AND_WAIT = """async () => {
  const started = performance.now();
  document.querySelector(".solve-button button").click();
  const isDrawn = () =>
    document.querySelector("[data-status=optimal]") &&
    (document.querySelector("[data-canvas=all]") ||
      Bokeh.documents.some((each) => each.is_idle && each.roots()[0]?.toolbar));
  while (!isDrawn()) {
    await new Promise(requestAnimationFrame);
    if (performance.now() - started > 30_000) throw new Error("No chart was drawn.");
  }
  return (performance.now() - started) / 1000;
}"""


def in_the_app(page: Page, path: Path) -> float:
    page.evaluate("text => designer.call('open_text', {text})", path.read_text(encoding="utf-8"))
    page.wait_for_timeout(1000 * THINKING_SECONDS)
    return page.evaluate(CLICK_AND_WAIT)


def by_command(path: Path) -> float:
    started = time.perf_counter()
    subprocess.run([sys.executable, "-m", "designer", "solve", path], check=True, capture_output=True)
    return time.perf_counter() - started


def main() -> None:
    with chromium() as browser, serving() as url:
        page = browser.new_page(viewport=LAPTOP)
        page.goto(url)
        page.locator(".shell").wait_for()
        page.keyboard.press("Escape")
        print("| design | click to charts | `designer solve` | ratio |\n| --- | --- | --- | --- |")
        for name in DESIGNS:
            path = EXAMPLES / f"{name}.yaml"
            app = median(in_the_app(page, path) for _ in range(REPEATS))
            page.wait_for_timeout(1000 * THINKING_SECONDS)
            baseline = median(by_command(path) for _ in range(REPEATS))
            print(f"| {name} | {app:.2f} s | {baseline:.2f} s | {app / baseline:.2f} |", flush=True)
