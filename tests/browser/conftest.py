"""One app server and one Chromium for the run, and a fresh page for each test."""

import os
import re
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect, sync_playwright

from run import find_chromium
from tests.browser.driver import App

ROOT = Path(__file__).resolve().parents[2]
PATIENCE_MS = int(os.environ.get("PATIENCE_MS", 60_000))
expect.set_options(timeout=PATIENCE_MS / 2)


@pytest.fixture(scope="session")
def bundle():
    subprocess.run([sys.executable, ROOT / "assets" / "hatch_build.py"], check=True)


@pytest.fixture(scope="session")
def launch(bundle):
    """`with launch(home, *arguments) as (url, process)` runs the `designer` command."""

    @contextmanager
    def running(home, *arguments, cwd=ROOT):
        process = subprocess.Popen(
            [sys.executable, "-m", "designer", *map(str, arguments)],
            cwd=cwd,
            env=os.environ | {"DESIGNER_HOME": str(home)},
            stdout=subprocess.PIPE,
            text=True,
        )
        try:
            addresses = (re.search(r"http://\S+", line) for line in process.stdout)
            yield next(filter(None, addresses))[0], process
        finally:
            process.terminate()
            process.communicate(timeout=30)

    return running


@pytest.fixture(scope="session")
def home(tmp_path_factory):
    return tmp_path_factory.mktemp("home")


@pytest.fixture(scope="session")
def server(launch, home):
    with launch(home, "--no-browser", "--port", 0) as (url, _):
        yield url


@pytest.fixture(scope="session")
def browser():
    with sync_playwright() as playwright:
        path = find_chromium()
        if path is None and not Path(playwright.chromium.executable_path).exists():
            subprocess.run([sys.executable, "-m", "playwright", "install", "chromium"], check=True)
        chromium = playwright.chromium.launch(executable_path=path)
        yield chromium
        chromium.close()


@pytest.fixture
def visit(browser):
    """`visit(url)` gives a new visitor's App, and `visit(url, beside=app)` another tab of the same one.

    A page error, or a request that leaves this machine, fails the test.
    """
    contexts, faults = [], []

    def note_request(request):
        address = urlsplit(request.url)
        if address.scheme.startswith("http") and address.hostname not in ("127.0.0.1", "localhost"):
            faults.append(f"A request to {request.url}")

    def new_context():
        context = browser.new_context(
            viewport={"width": 1366, "height": 768}, permissions=["clipboard-read", "clipboard-write"]
        )
        context.set_default_timeout(PATIENCE_MS)
        context.on("request", note_request)
        context.on("weberror", lambda fault: faults.append(fault.error.stack or fault.error.message))
        contexts.append(context)
        return context

    def open_page(url, beside=None, wait=True):
        app = App((beside.page.context if beside else new_context()).new_page())
        app.page.goto(url)
        if wait:
            app.wait_until_ready()
        return app

    yield open_page
    for context in contexts:
        context.close()
    assert not faults


@pytest.fixture
def app(visit, server):
    """An empty canvas, with whatever greets a newcomer put away."""
    opened = visit(server)
    opened.dismiss_dialogs()
    return opened
