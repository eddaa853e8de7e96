"""From a slider's move until its answer is painted, beside `designer solve` on the same design."""

from statistics import median

from playwright.sync_api import Page

from benchmarks.click_to_charts import by_command
from benchmarks.editor import TIMER
from benchmarks.page import LAPTOP, chromium, serving
from designer.resources import EXAMPLES

DESIGNS = ("biorefinery", "hydrogen", "light-ends", "island-power", "methanol-loop")
MOVES = 5

MOVE = """position => {
  const stage = document.querySelector(".stage"), slider = stage.querySelector("[type=range]");
  const figure = () => stage.querySelector("dl").textContent, before = figure();
  let wasBusy = false;
  return timed(
    () => {
      // React hears only of a value that is set behind its back.
      Object.getOwnPropertyDescriptor(HTMLInputElement.prototype, "value").set.call(slider, position);
      slider.dispatchEvent(new Event("input", { bubbles: true }));
    },
    () => {
      wasBusy ||= stage.ariaBusy === "true";
      return stage.ariaBusy === "false" && (wasBusy || figure() !== before);
    },
  );
}"""


def moves(page: Page, name: str) -> list[float]:
    """Each is to a position that has not been solved yet."""
    text = (EXAMPLES / f"{name}.yaml").read_text(encoding="utf-8")
    page.evaluate("text => designer.call('open_text', {text})", text)
    page.keyboard.press("p")
    page.locator(".stage[aria-busy=false] img").wait_for(timeout=60_000)
    slider = page.get_by_role("slider").first
    start, last = int(slider.input_value()), int(slider.get_attribute("max") or 0)
    seconds = [page.evaluate(MOVE, each) for each in [at for at in range(last + 1) if at != start][:MOVES]]
    page.keyboard.press("Escape")
    return seconds


def main() -> None:
    with chromium() as browser, serving() as url:
        page = browser.new_page(viewport=LAPTOP)
        page.add_init_script(TIMER)
        page.goto(url)
        page.locator("dialog[open]").wait_for()
        page.keyboard.press("Escape")
        print("| design | a slider's move | `designer solve` | ratio |\n| --- | --- | --- | --- |")
        for name in DESIGNS:
            move = median(moves(page, name))
            baseline = median(by_command(EXAMPLES / f"{name}.yaml") for _ in range(3))
            print(f"| {name} | {move:.2f} s | {baseline:.2f} s | {move / baseline:.2f} |", flush=True)
