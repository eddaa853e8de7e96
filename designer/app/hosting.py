"""The app as a class server: a password, separate work for each visitor, and queues for all heavy work."""

import errno
import importlib
import ipaddress
import secrets
from typing import Any

from designer.app.commands import load_features
from designer.app.server import AppServer
from designer.app.workspace import Workspace
from designer.classroom.errands import ErrandQueue, Errands
from designer.classroom.queue import FairQueue, Visitor
from designer.design.problems import DesignError
from designer.design.schema import Design
from designer.resources import TEMPLATES

# The login page sends this name, as a class shares one password.
_USER = "visitor"


def is_loopback(address: str) -> bool:
    try:
        return ipaddress.ip_address(address).is_loopback
    except ValueError:
        return address == "localhost"


def errand_processes(solvers: int) -> int:
    """At least two, so that one visitor's slow import holds up nobody's chart."""
    return min(max(2, solvers // 2), 8)


def _load_for_errands() -> None:
    load_features()
    importlib.import_module("designer.app.answers.views")


def class_server(
    queue: FairQueue, design: Design | None, *, address: str, port: int, password: str | None
) -> AppServer:
    """Every visitor starts with `design`."""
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
        options |= {
            # Given as text, a password that happened to name a file would be read from that file.
            "basic_auth": {_USER: password},
            "cookie_secret": secrets.token_urlsafe(32),
            "login_template": str(TEMPLATES / "login.html"),
            "logout_template": str(TEMPLATES / "login.html"),
        }
    # Another site's page gets neither the login cookie nor a signed session, so any host name will do.
    origins = ["*"] if password else [f"[{address}]:*" if ":" in address else f"{address}:*"]
    try:
        server = AppServer(new_workspace, port=port, address=address, origins=origins, **options)
    except OSError as error:
        advice = " Choose another with --port." if error.errno == errno.EADDRINUSE else ""
        raise DesignError(f"Cannot listen on {address}, port {port}: {error.strerror}.{advice}") from None
    errand_queue.warm_up(_load_for_errands)
    return server
