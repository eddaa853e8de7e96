"""A server and a browser for the benchmarks that time the page."""

import os
import re
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager

from playwright.sync_api import Browser, ViewportSize, sync_playwright

from designer.resources import ASSETS
from run import find_chromium

APP = ("-m", "designer", "--no-browser", "--port", "0")
LAPTOP = ViewportSize(width=1366, height=768)


@contextmanager
def chromium() -> Iterator[Browser]:
    subprocess.run([sys.executable, ASSETS / "hatch_build.py"], check=True)
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=find_chromium())


@contextmanager
def serving(arguments: tuple[str, ...] = APP) -> Iterator[str]:
    """The address that Python prints when it is run with these arguments."""
    with tempfile.TemporaryDirectory() as home:
        command, environment = [sys.executable, *arguments], os.environ | {"DESIGNER_HOME": home}
        with subprocess.Popen(command, stdout=subprocess.PIPE, text=True, env=environment) as server:
            try:
                addresses = (re.search(r"http://\S+", line) for line in server.stdout or ())
                yield next(filter(None, addresses))[0]
            finally:
                server.terminate()
