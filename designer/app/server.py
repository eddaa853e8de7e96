"""Serves the page. Panel carries the messages and the authentication; the page itself is ours."""

import asyncio
import errno
import logging
import os
import signal
import threading
from collections import deque
from collections.abc import Callable, Sequence
from contextlib import suppress
from contextvars import Context
from pathlib import Path
from typing import Any

import panel
from panel.io.resources import LOCAL_DIST
from panel.io.server import get_server

from designer.app import internals
from designer.app.commands import load_features
from designer.app.conversation import Conversation
from designer.app.door import ANY_HOST, Door, bracketed, relative
from designer.app.workspace import Workspace
from designer.design.problems import DesignError
from designer.resources import ASSETS, TEMPLATES

LOOPBACK = "127.0.0.1"
TITLE = "Superstructure Designer"
_BUNDLE = ASSETS / "dist"
_MESSAGE_BYTES = 100 * 2**20
_SECONDS_TO_SEND_SCRIPTS = 0.2


def built_page() -> Path:
    if not (_BUNDLE / "page.js").is_file():
        raise DesignError("The app's page has not been built. Run: python assets/hatch_build.py")
    return _BUNDLE


class Bridge(internals.Channel):
    """Joins a page to its conversation."""

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(width=0, height=0, margin=0)
        self._loop = asyncio.get_running_loop()
        self._outbox: deque[str] = deque()
        self._conversation = Conversation(workspace, self._post)

    def end(self, _cause: Any) -> None:
        self._conversation.end()

    def receive(self, text: str) -> None:
        self._conversation.receive(text)

    def _post(self, text: str) -> None:
        self._outbox.append(text)
        # On the server's thread, as Bokeh is not thread-safe. With no current document, Panel leaves the
        # writing to Bokeh: its own queue can strand a message until the next one is sent.
        with suppress(RuntimeError):  # the server has stopped
            self._loop.call_soon_threadsafe(self._flush, context=Context())

    def _flush(self) -> None:
        if batch := [self._outbox.popleft() for _ in range(len(self._outbox))]:
            self.send(f"[{','.join(batch)}]")


class AppServer:
    """Listens from the moment it is made. Port 0 takes any free port; a busy one raises OSError.

    `hosts` are the names that it answers to beside loopback's, and `prefix` the path that a proxy gives it.
    `options` go to Panel's server, for authentication.
    """

    def __init__(
        self,
        new_workspace: Callable[[], Workspace] = Workspace,
        *,
        port: int = 0,
        address: str = LOOPBACK,
        hosts: Sequence[str] = (),
        prefix: str = "",
        **options: Any,
    ) -> None:
        page = built_page()
        os.environ["BOKEH_RESOURCES"] = "server"
        # They warn of every missing file, and of every reply to a tab that has just been closed.
        for name in ("tornado.access", "bokeh.server.views.ws"):
            logging.getLogger(name).setLevel(logging.ERROR)
        panel.config.browser_info = False
        self._new_workspace = new_workspace
        self._workspaces: set[Workspace] = set()
        self._template = (TEMPLATES / "page.html").read_text(encoding="utf-8")
        self._server = get_server(
            {"/": self._visit},
            port=port,
            address=address,
            title=TITLE,
            location=False,
            static_dirs={"page": str(page)},
            websocket_max_message_size=_MESSAGE_BYTES,
            check_unused_sessions_milliseconds=2000,
            session_token_expiration=3600,
            **options,
        )
        self.port: int = self._server.port
        name = LOOPBACK if address in ("", "0.0.0.0") else bracketed(address)
        self.url = f"http://{name}:{self.port}{prefix}/"
        # A proxy may send its own Host, and then only the Origin bears the name.
        origins = [host if host == ANY_HOST else f"{host}:*" for host in hosts]
        internals.allow_origins(self._server, [f"{LOOPBACK}:{self.port}", f"localhost:{self.port}", *origins])
        internals.route_through(self._server, lambda application: Door(application, hosts, prefix))
        internals.rewrite_redirects(self._server, relative)

    def run(self) -> None:
        """Serves until `stop`, Ctrl-C or a request to terminate, and then ends every visitor's jobs."""
        with suppress(ValueError):  # only the main thread hears signals
            signal.signal(signal.SIGTERM, lambda *_: self.stop())
        self._server.start()
        try:
            self._server.io_loop.start()
        finally:
            for workspace in self._workspaces.copy():
                workspace.close()

    def stop(self) -> None:
        """May be called from any thread."""
        loop = self._server.io_loop
        loop.asyncio_loop.call_soon_threadsafe(loop.stop)

    def _visit(self) -> Bridge:
        document, workspace = panel.state.curdoc, self._new_workspace()
        # While the browser reads its scripts, the server has nothing else to do.
        threading.Timer(_SECONDS_TO_SEND_SCRIPTS, load_features).start()
        document.template = self._template
        # A socket that connects late gets a fresh session, whose style sheets would be on Panel's own site.
        document.template_variables["dist_url"] = LOCAL_DIST
        # A page that missed messages is out of step, so it offers a reload instead.
        document.config.update(reconnect_session=False, notify_connection_status=False)
        self._workspaces.add(workspace)
        workspace.on_close(lambda: self._workspaces.discard(workspace))
        bridge = Bridge(workspace)
        document.on_event("document_ready", lambda _: internals.send_without_delay(document))
        document.on_event("connection_lost", bridge.end)
        document.on_session_destroyed(bridge.end)
        return bridge


def is_port_busy(error: OSError) -> bool:
    return error.errno in (errno.EADDRINUSE, errno.EACCES)
