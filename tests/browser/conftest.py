"""One app server and one Chromium for the run, and a freshly loaded page for each test."""

import os
import re
import subprocess
import sys
from contextlib import ExitStack, contextmanager
from pathlib import Path
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect, sync_playwright

from run import find_chromium
from tests.browser.driver import App

ROOT = Path(__file__).resolve().parents[2]
LAPTOP = {"width": 1366, "height": 768}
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


@pytest.fixture(scope="session")
def mishaps():
    """Page errors, and requests that leave this machine. Either fails the test."""
    return []


@pytest.fixture(scope="session")
def new_context(browser, mishaps):
    def note_request(request):
        address = urlsplit(request.url)
        if address.scheme.startswith("http") and address.hostname not in ("127.0.0.1", "localhost"):
            mishaps.append(f"A request to {request.url}")

    def make():
        context = browser.new_context(viewport=LAPTOP, permissions=["clipboard-read", "clipboard-write"])
        context.set_default_timeout(PATIENCE_MS)
        context.on("request", note_request)
        context.on("weberror", lambda fault: mishaps.append(fault.error.stack or fault.error.message))
        return context

    return make


@pytest.fixture
def no_mishaps(mishaps):
    mishaps.clear()
    yield
    assert not mishaps


def arrive(page, url, wait=True):
    app = App(page)
    page.goto(url)
    if wait:
        app.wait_until_ready()
    return app


@pytest.fixture
def visit(new_context, no_mishaps):
    """`visit(url)` gives a new visitor's App, and `visit(url, beside=app)` another tab of the same one."""
    with ExitStack() as contexts:

        def open_page(url, beside=None, wait=True):
            context = beside.page.context if beside else contexts.enter_context(new_context())
            return arrive(context.new_page(), url, wait)

        yield open_page


@pytest.fixture(scope="session")
def spare_tabs():
    return []


@pytest.fixture
def app(new_context, no_mishaps, server, spare_tabs, request):
    """An empty canvas, with whatever greets a newcomer put away.

    A test that passes leaves its tab, wiped, to the next: a new one would compile all the scripts again.
    """
    page, failures = spare_tabs.pop() if spare_tabs else new_context().new_page(), request.session.testsfailed
    opened = arrive(page, server)
    opened.dismiss_dialogs()
    yield opened
    if request.session.testsfailed > failures or page.context.pages != [page]:
        page.context.close()
        return
    page.goto(f"{server}page/icon.svg")
    page.evaluate("localStorage.clear(), sessionStorage.clear()")
    page.set_viewport_size(LAPTOP)
    page.mouse.move(0, 0)
    spare_tabs.append(page)
