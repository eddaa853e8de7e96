"""`designer --window`, on a virtual screen."""

import importlib.util
import os
import shutil
import subprocess
import sys

import pytest

from tests.browser.driver import EXAMPLES

READ_AND_CLOSE = """
import functools, runpy, time, webview

def read_and_close():
    window, names = webview.windows[0], None
    try:
        for _ in range(500):
            if names := window.evaluate_js("[...document.querySelectorAll('.unit .name')].map(e => e.title)"):
                break
            time.sleep(0.2)
        print("Drawn:", *sorted(names), flush=True)
    finally:
        window.destroy()

webview.start = functools.partial(webview.start, read_and_close)
runpy.run_module("designer", run_name="__main__")
"""


@pytest.mark.skipif(
    not (importlib.util.find_spec("webview") and shutil.which("xvfb-run")),
    reason="needs the window extra and Xvfb",
)
def test_the_window_draws_the_design_and_closing_it_ends_the_app(bundle, tmp_path):
    arguments = [EXAMPLES / "reactor-separator.yaml", "--window", "--port", "0"]
    ended = subprocess.run(
        ["xvfb-run", "-a", sys.executable, "-c", READ_AND_CLOSE, *arguments],
        cwd=EXAMPLES.parent,
        # Chromium's sandbox does not start as root, or in most containers.
        env=os.environ | {"DESIGNER_HOME": str(tmp_path), "QTWEBENGINE_DISABLE_SANDBOX": "1"},
        capture_output=True,
        text=True,
        timeout=180,
    )
    assert "Drawn: R1 R2 S1 S2" in ended.stdout, ended.stderr
    assert ended.returncode == 0, ended.stderr
