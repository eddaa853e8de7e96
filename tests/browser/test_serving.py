"""`designer serve`, on loopback alone."""

import asyncio
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from urllib.parse import urlsplit

import psutil
import pytest
from playwright.sync_api import expect
from tornado.httpclient import HTTPClientError

from benchmarks.visitor import Visitor
from designer.app import hosting
from designer.classroom.queue import FairQueue
from designer.design.problems import DesignError
from designer.resources import EXAMPLES
from tests.browser.proxy import proxy
from tests.browser.solving import finish, solve, view

PASSWORD = "pyproject.toml"  # It names a file in the server's folder, and must still be taken as it is.
SLOW = (EXAMPLES / "network-300.yaml").read_text(encoding="utf-8")


def wait(coroutine):
    """On a thread of its own, as Playwright holds this thread's event loop."""
    with ThreadPoolExecutor(1) as pool:
        return pool.submit(asyncio.run, coroutine).result()


def solvers_of(server):
    """The processes for charts and imports are started first."""
    children = sorted(server.children(), key=lambda child: (child.create_time(), child.pid))
    return children[hosting.errand_processes(1) :]


@pytest.fixture(scope="module")
def hosted(launch, tmp_path_factory):
    folder = tmp_path_factory.mktemp("class")
    (folder / "password.txt").write_text(f"{PASSWORD}\n")
    exercise = EXAMPLES / "exercises" / "solutions" / "2-choose-a-route.yaml"
    options = ("--port", 0, "--solvers", 1, "--password-file", folder / "password.txt")
    with launch(folder / "home", "serve", exercise, *options, "--prefix", "/courses/gdp") as (url, process):
        yield url.removesuffix("courses/gdp/"), psutil.Process(process.pid)
    assert not (folder / "home").exists()


def log_in(app, *passwords):
    for password in passwords:
        app.page.get_by_label("Password").fill(password)
        app.page.keyboard.press("Enter")
        if password != PASSWORD:
            expect(app.page.get_by_role("alert")).to_contain_text("not the password")
    app.wait_until_ready()
    app.dismiss_dialogs()
    return app


def under_name(url, name):
    """A visitor to the same loopback socket, with the headers of a page that was loaded from `name`."""
    visitor, host = Visitor(url), f"{name}:{urlsplit(url).port}"
    visitor.headers = {"Host": host, "Origin": f"http://{host}"}
    return visitor


async def check_names(url, admitted, refused):
    for name in admitted:
        visitor = under_name(url, name)
        await visitor.join()
        visitor.drop()
    token = await Visitor(url).token()
    for name in refused:
        stranger = under_name(url, name)
        for path in ("", "page/page.js", "static/js/bokeh.min.js", "autoload.js", "metadata", "favicon.ico"):
            response = await stranger.get(path)
            assert (response.code, b"--allow-host" in response.body) == (403, True), (name, path)
        with pytest.raises(HTTPClientError, match="403"):
            await stranger.join(token)
        del stranger.headers["Host"]
        with pytest.raises(HTTPClientError, match="403"):
            await stranger.join(token)


def test_the_desktop_app_answers_only_to_loopbacks_names(server):
    refused = ("other.example", "localhost.example", "127.0.0.1.example", "192.0.2.1")
    wait(check_names(server, ("127.0.0.1", "LocalHost", "[::1]"), refused))


def test_a_class_with_no_password_answers_only_to_the_names_it_is_given(launch, tmp_path):
    names = ("--allow-host", "Lab.example", "--allow-host", "spare.example:8080")
    with launch(tmp_path, "serve", "--port", 0, "--solvers", 1, *names) as (url, _):
        wait(check_names(url, ("localhost", "lab.example", "spare.example"), ("www.lab.example",)))

        async def through_a_proxy_that_sends_its_own_host():
            visitor = Visitor(url)
            visitor.headers["Origin"] = "https://lab.example"
            await visitor.join()
            visitor.drop()

        wait(through_a_proxy_that_sends_its_own_host())


def test_with_a_password_any_name_will_do(hosted):
    async def join():
        visitor = under_name(hosted[0], "any.example")
        await visitor.log_in(PASSWORD)
        await visitor.join()
        visitor.drop()

    wait(join())


@pytest.mark.parametrize(("prefix", "strips", "end"), [("/courses/gdp", False, ""), ("/untold", True, "/")])
def test_a_class_works_behind_a_proxy_with_a_path_prefix(hosted, visit, prefix, strips, end):
    with proxy(hosted[0], prefix, strips) as (url, strays):
        app = log_in(visit(url + end, wait=False), "a guess", PASSWORD)
        assert app.page.url == f"{url}/"
        assert {each["path"] for each in app.page.context.cookies() if each["name"] == "user"} == {prefix}
        app.open((EXAMPLES / "kondili.yaml").read_text(encoding="utf-8"))
        assert solve(app) == pytest.approx(2744.375, rel=2e-4)
        view(app, "Gantt")
        app.page.goto(f"{url}/logout")
        log_in(app, PASSWORD)
        app.page.close()
    assert not strays


@pytest.mark.parametrize("address", ["0.0.0.0", "", "::", "192.0.2.1", "localhost.example"])
def test_an_address_beyond_loopback_is_refused_without_a_password(monkeypatch, address):
    monkeypatch.setattr(hosting, "AppServer", lambda *_, **__: pytest.fail("It would have listened."))
    with pytest.raises(DesignError, match="needs a password or token"):
        hosting.class_server(FairQueue(1, 1, 1), None, address=address, port=0, password=None)


def test_an_empty_password_is_refused(tmp_path):
    (tmp_path / "empty").write_text("\n")
    command = [
        sys.executable,
        "-m",
        "designer",
        "serve",
        "--port",
        "0",
        "--password-file",
        tmp_path / "empty",
    ]
    ran = subprocess.run(command, capture_output=True, text=True, timeout=120)
    assert (ran.returncode, ran.stderr.endswith("is empty.\n")) == (2, True)


def test_the_page_and_its_websocket_need_the_password(hosted):
    url, process = hosted
    assert {each.laddr.ip for each in process.net_connections() if each.status == "LISTEN"} == {"127.0.0.1"}

    async def knock():
        member, stranger = Visitor(url), Visitor(url)
        await member.log_in(PASSWORD)
        await stranger.log_in("a guess")
        for path in ("", "page/page.js", "autoload.js", "metadata"):
            assert "login" in (await stranger.get(path)).headers["Location"]
        with pytest.raises(HTTPClientError, match="403"):
            await stranger.join(await member.token())
        assert (await member.get("?bokeh-session-id=chosen")).code == 403
        for path in ("page/../../pyproject.toml", "static/../../__init__.py", "pyproject.toml"):
            assert (await member.get(path)).code in (403, 404)

    wait(knock())


def test_two_visitors_have_their_own_work_and_take_turns(hosted, visit):
    url, process = hosted

    first = log_in(visit(url, wait=False), "a guess", PASSWORD)
    second = log_in(visit(url, wait=False), PASSWORD)
    second.page.get_by_role("combobox", name="route").select_option("one_step")
    assert second.design["pins"] == {"route.one_step": True}
    assert "pins" not in first.design
    assert "seal" in first.design["exercise"]

    first.open(SLOW)
    first.call("solve.set", name="gap", value=0)
    first.button("Solve").click()
    first.settle()
    (solver,) = solvers_of(process)
    second.button("Solve").click()
    expect(second.page.locator(".banners")).to_contain_text("You are next in line")
    assert second.call("model.show", selection=[], most=1)["sections"]
    first.page.goto("about:blank")
    assert finish(second) == pytest.approx(28)
    expect(second.page.locator(".banners")).not_to_contain_text("in line")
    assert not solver.is_running()


def test_a_solve_ends_when_its_visitor_drops_out(hosted):
    url, process = hosted

    async def drop_out():
        visitor = Visitor(url)
        await visitor.log_in(PASSWORD)
        await visitor.join()
        await visitor.call("open_text", text=SLOW)
        await visitor.call("solve.set", name="gap", value=0)
        await visitor.call("solve.start")
        solvers = solvers_of(process)
        visitor.drop()
        await asyncio.sleep(0)
        return solvers

    solvers = wait(drop_out())
    assert solvers
    # The server's time cap of 60 s would end it too, but later.
    assert not psutil.wait_procs(solvers, timeout=45)[1]
