"""The app as a class server: a password, separate work for each visitor, and queues for all heavy work."""

import errno
import importlib
import secrets
from collections.abc import Sequence
from typing import Any

import panel

from designer.app.commands import load_features
from designer.app.door import ANY_HOST, bracketed, is_loopback
from designer.app.server import AppServer
from designer.app.workspace import Workspace
from designer.classroom.errands import ErrandQueue, Errands
from designer.classroom.queue import FairQueue, Visitor
from designer.design.problems import DesignError
from designer.design.schema import Design
from designer.resources import TEMPLATES

# The login page sends this name, as a class shares one password.
_USER = "visitor"


def errand_processes(solvers: int) -> int:
    """At least two, so that one visitor's slow import holds up nobody's chart."""
    return min(max(2, solvers // 2), 8)


def _load_for_errands() -> None:
    load_features()
    importlib.import_module("designer.app.answers.views")


def class_server(
    queue: FairQueue,
    design: Design | None,
    *,
    address: str,
    port: int,
    password: str | None,
    hosts: Sequence[str] = (),
    prefix: str = "",
) -> AppServer:
    """Every visitor starts with `design`. With a password and no `hosts`, it answers to any name."""
    if not password and not is_loopback(address):
        raise DesignError(
            f"Other computers could reach '{address}', so it needs a password or token. "
            "Put one in the variable DESIGNER_PASSWORD, or name a file with --password-file."
        )

    errand_queue = ErrandQueue(errand_processes(queue.slots), **queue.caps)

    def new_workspace() -> Workspace:
        visitor = Visitor(
            queue,
            on_place=lambda place: workspace.emit("queue.place", place),
            on_capped=lambda seconds: workspace.emit("queue.capped", seconds),
        )
        errands = Errands(errand_queue)
        workspace = Workspace(design, hosted=True, runner=visitor.start_job, compute=errands.run)
        workspace.on_close(errands.cancel)
        return workspace

    # Signed, so that nobody can choose the id of a session and wait for another visitor to use it.
    options: dict[str, Any] = {"sign_sessions": True, "secret_key": secrets.token_bytes(32)}
    if password:
        # With no path, a browser keeps a login to the folder it was made in, so classes stay apart.
        panel.config.cookie_path = ""
        options |= {
            # Given as text, a password that happened to name a file would be read from that file.
            "basic_auth": {_USER: password},
            "cookie_secret": secrets.token_urlsafe(32),
            "cookie_path": "",
            "login_template": str(TEMPLATES / "login.html"),
            "logout_template": str(TEMPLATES / "login.html"),
        }
    # Another site's page gets neither the login cookie nor a signed session, so any host name will do.
    names = [ANY_HOST] if password and not hosts else [*hosts, bracketed(address)]
    try:
        server = AppServer(new_workspace, port=port, address=address, hosts=names, prefix=prefix, **options)
    except OSError as error:
        advice = " Choose another with --port." if error.errno == errno.EADDRINUSE else ""
        raise DesignError(f"Cannot listen on {address}, port {port}: {error.strerror}.{advice}") from None
    errand_queue.warm_up(_load_for_errands)
    return server
