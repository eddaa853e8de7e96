"""A visitor without a browser: it logs in, opens the page's websocket and sends the page's commands."""

import asyncio
import json
import re
from collections.abc import Callable
from typing import Any
from urllib.parse import urlencode

from bokeh.protocol import Protocol
from tornado.httpclient import AsyncHTTPClient, HTTPRequest, HTTPResponse
from tornado.websocket import websocket_connect

PATIENCE_SECONDS = 180


class Visitor:
    def __init__(self, url: str) -> None:
        self.url = url
        self.headers = {"Origin": url.rstrip("/")}
        self.events: list[tuple[str, Any]] = []
        self._replies: dict[int, dict[str, Any]] = {}
        self._sent = 0

    async def get(self, path: str = "", **request: Any) -> HTTPResponse:
        return await AsyncHTTPClient().fetch(
            self.url + path,
            headers=self.headers,
            follow_redirects=False,
            raise_error=False,
            request_timeout=PATIENCE_SECONDS,
            **request,
        )

    async def log_in(self, password: str) -> None:
        form = urlencode({"username": "visitor", "password": password})
        response = await self.get("login", method="POST", body=form)
        self.headers["Cookie"] = "; ".join(
            each.split(";")[0] for each in response.headers.get_list("Set-Cookie")
        )

    async def token(self) -> str:
        return re.findall(r'"token":\s*"([^"]+)"', (await self.get()).body.decode())[0]

    async def join(self, token: str | None = None) -> None:
        token = token or await self.token()
        request = HTTPRequest(f"ws{self.url.removeprefix('http')}ws", headers=self.headers)
        self._socket = await websocket_connect(request, subprotocols=["bokeh", token])
        await self._read()
        await self._write(Protocol().create("PULL-DOC-REQ").header, {})
        while "doc" not in (content := await self._read()):
            pass
        self._bridge = content["doc"]["roots"][0]["id"]
        await self.call("hello")

    async def call(self, command: str, **arguments: Any) -> dict[str, Any]:
        """The reply, which has a `value` or an `error`."""
        number = await self.send(command, **arguments)
        await self.until(lambda: number in self._replies)
        return self._replies.pop(number)

    async def send(self, command: str, **arguments: Any) -> int:
        self._sent += 1
        text = json.dumps({"id": self._sent, "command": command, "arguments": arguments})
        values = {"type": "map", "entries": [["model", {"id": self._bridge}], ["data", text]]}
        event = {"type": "event", "name": "data_event", "values": values}
        patch = {"events": [{"kind": "MessageSent", "msg_type": "bokeh_event", "msg_data": event}]}
        await self._write({"msgid": str(self._sent), "msgtype": "PATCH-DOC"}, patch)
        return self._sent

    def heard(self, event: str) -> list[Any]:
        return [data for name, data in self.events if name == event]

    async def until(self, condition: Callable[[], Any]) -> None:
        async with asyncio.timeout(PATIENCE_SECONDS):
            while not condition():
                for event in (await self._read()).get("events", ()):
                    if event["kind"] == "MessageSent":
                        self._hear(dict(event["msg_data"]["values"]["entries"])["data"])

    async def solve(self) -> dict[str, Any]:
        """Presses Solve, and gives the answer as the page is told it."""
        ended = len(self.heard("solve.ended"))
        await self.call("solve.start")
        await self.until(lambda: len(self.heard("solve.ended")) > ended)
        return self.heard("results.answer")[-1]

    def drop(self) -> None:
        """Leaves with no goodbye, as when a laptop is shut."""
        self._socket.close()

    def _hear(self, text: str) -> None:
        for message in json.loads(text):
            if "event" in message:
                self.events.append((message["event"], message["data"]))
            else:
                self._replies[message["id"]] = message

    async def _write(self, header: Any, content: dict[str, Any]) -> None:
        for frame in (header, {}, content):
            await self._socket.write_message(json.dumps(frame))

    async def _read(self) -> dict[str, Any]:
        """A Bokeh message is three frames: its header, its metadata and its content."""
        frames = []
        for _ in range(3):
            if (frame := await self._socket.read_message()) is None:
                raise ConnectionError("The server closed the websocket.")
            frames.append(frame)
        return json.loads(frames[-1])
