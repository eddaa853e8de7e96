"""Fails when an upgrade of Panel, Bokeh or Tornado moves something private that the app leans on."""

import asyncio
import json
import re
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import panel
import pytest
from panel.io.server import get_server
from tornado.httpclient import HTTPClientError
from tornado.websocket import WebSocketHandler

from benchmarks.visitor import Visitor
from designer.app import internals
from designer.app.door import Door


class Echo(internals.Channel):
    def receive(self, text):
        self.send(json.dumps([{"id": json.loads(text)["id"], "value": text}]))


def serving(check):
    """Runs `check(server, visitor, documents)` against a bare Panel server, on a thread of its own."""
    documents = []

    def page():
        documents.append(panel.state.curdoc)
        return Echo()

    async def run():
        server = get_server({"/": page}, port=0, address="127.0.0.1", location=False)
        server.start()
        try:
            async with asyncio.timeout(60):
                await check(server, Visitor(f"http://127.0.0.1:{server.port}/"), documents)
        finally:
            server.unlisten()

    with ThreadPoolExecutor(1) as pool:
        pool.submit(asyncio.run, run()).result()


def test_text_crosses_both_ways_without_delay(monkeypatch):
    asked = []
    monkeypatch.setattr(WebSocketHandler, "set_nodelay", lambda _, value: asked.append(value))

    async def check(server, visitor, documents):
        internals.allow_origins(server, [f"127.0.0.1:{server.port}"])
        await visitor.join()
        watcher = panel.state.param.watch(asked.append, "busy")
        assert "marco" in (await visitor.call("marco"))["value"]
        panel.state.param.unwatch(watcher)
        internals.send_without_delay(documents[0])
        assert asked == [True]
        visitor.drop()

    serving(check)


def test_origins_can_be_replaced_while_listening():
    async def check(server, visitor, _):
        internals.allow_origins(server, ["named.example:80"])
        visitor.headers["Origin"] = "http://named.example"
        await visitor.join()
        visitor.drop()
        internals.allow_origins(server, ["other.example:80"])
        with pytest.raises(HTTPClientError, match="403"):
            await visitor.join()

    serving(check)


def test_a_router_comes_before_every_route_and_redirects_are_rewritten():
    async def check(server, visitor, _):
        internals.route_through(server, lambda application: Door(application, (), "/class"))
        internals.rewrite_redirects(server, lambda path, target: f"{path} to {target}")
        assert (await visitor.get("class")).headers["Location"] == "/class to /class/"

    serving(check)


def test_no_other_file_that_uses_these_libraries_reaches_into_anything():
    for path in Path(internals.__file__).parents[1].rglob("*.py"):
        text = path.read_text(encoding="utf-8")
        if path.name != "internals.py" and re.search(r"^\s*(from|import) (panel|bokeh|tornado)", text, re.M):
            reaches = set(re.findall(r"(?<!\bself)\.(_[a-z]\w*)", text))
            assert reaches <= {"_replace", "_asdict", "_fields"}, path
