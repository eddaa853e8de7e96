"""The `designer` command's server."""

import socket
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from importlib import import_module

import psutil
from bokeh.client import pull_session
from playwright.sync_api import expect

from tests.browser.driver import EXAMPLES


def test_it_listens_on_loopback_alone_and_the_page_notices_when_it_stops(launch, visit, tmp_path):
    with launch(tmp_path, EXAMPLES / "kondili.yaml", "--no-browser", "--port", 0) as (url, process):
        app = visit(url)
        expect(app.node("Heating")).to_be_visible()
        server = psutil.Process(process.pid)
        assert {each.laddr.ip for each in server.net_connections() if each.status == "LISTEN"} == {
            "127.0.0.1"
        }
        helpers = server.children(recursive=True)
    expect(app.page.get_by_role("alert").filter(has_text="cannot be reached")).to_be_visible()
    assert psutil.wait_procs(helpers, timeout=30)[1] == []


def test_it_ends_cleanly_while_the_gallery_is_still_being_drawn(launch, new_context, tmp_path):
    with new_context() as context, launch(tmp_path, "--no-browser", "--port", 0) as (url, process):
        page = context.new_page()
        page.goto(url)
        page.locator(".palette button").first.wait_for()
    assert process.returncode == 0


def test_a_socket_that_outlasts_its_session_still_needs_no_network(server):
    import_module("designer.app.server")  # this end must know the page's models too

    def style_sheets():
        with pull_session(url=server) as session:
            return [each.url for each in session.document.roots[0].stylesheets if hasattr(each, "url")]

    # Playwright has this thread's event loop.
    with ThreadPoolExecutor(1) as pool:
        addresses = pool.submit(style_sheets).result(120)
    assert addresses and all(each.startswith("static/") for each in addresses)


def test_a_busy_port_is_refused_by_name(bundle):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        command = [sys.executable, "-m", "designer", "--no-browser", "--port", str(port)]
        ended = subprocess.run(command, cwd=EXAMPLES.parent, capture_output=True, text=True, timeout=120)
    assert ended.returncode == 2
    assert f"Port {port} is not free" in ended.stderr
