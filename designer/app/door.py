"""What every request meets first: the names that the app answers to, and the path that a proxy puts it under.

A site can point its own name at this computer. Its page then counts as ours to the browser, and to Tornado's
check of a websocket's Origin. Only the Host header gives it away.
"""

import ipaddress
import re
from collections.abc import Collection
from typing import Any

from tornado.httputil import HTTPMessageDelegate, HTTPServerRequest
from tornado.routing import Router
from tornado.web import Application, RedirectHandler, RequestHandler

from designer.design.problems import DesignError

ANY_HOST = "*"


def is_loopback(address: str) -> bool:
    try:
        return ipaddress.ip_address(address.strip("[]")).is_loopback
    except ValueError:
        return address == "localhost"


def bracketed(address: str) -> str:
    return f"[{address}]" if ":" in address else address


def host_name(typed: str) -> str:
    """As a browser sends it, without the port."""
    found = re.fullmatch(r"(?:https?://)?([\w-]+(?:\.[\w-]+)*|\[[\da-f:]+\])\.?(?::\d+)?/?", typed.lower())
    try:
        if found:
            return found[1].encode("idna").decode()
    except UnicodeError:
        pass
    raise DesignError(f"'{typed}' is not a host name. Give one such as lab.example.edu, with no path or *.")


def path_prefix(typed: str) -> str:
    """With a slash at the start and none at the end, or else empty."""
    parts = [part for part in typed.split("/") if part]
    if not all(re.fullmatch(r"[\w~-][\w.~-]*", part, re.ASCII) for part in parts):
        raise DesignError(
            f"'{typed}' is not a path prefix. Give one such as /designer, in letters and digits."
        )
    return "".join(f"/{part}" for part in parts)


def relative(path: str, target: str) -> str:
    """A redirect from `path` that holds under any prefix, even one that a proxy has taken off."""
    return "./" + "../" * (path.count("/") - 1) + target[1:] if target.startswith("/") else target


class Door(Router):
    """Lets in loopback's names and `hosts`. A path may come with the `prefix` or without."""

    def __init__(self, application: Application, hosts: Collection[str], prefix: str) -> None:
        self._application, self._hosts, self._prefix = application, hosts, prefix

    def find_handler(self, request: HTTPServerRequest, **_: Any) -> HTTPMessageDelegate:
        name = request.host_name.removesuffix(".")
        if not (is_loopback(name) or name in self._hosts or ANY_HOST in self._hosts):
            return self._application.get_handler_delegate(request, _Refusal)
        if self._prefix and request.path == self._prefix:
            folder = {"url": f"{self._prefix}/", "permanent": False}
            return self._application.get_handler_delegate(request, RedirectHandler, folder)
        if request.path.startswith(f"{self._prefix}/"):
            request.path = request.path.removeprefix(self._prefix)
            request.uri = request.uri and request.uri.removeprefix(self._prefix)
        return self._application.find_handler(request)


class _Refusal(RequestHandler):
    def prepare(self) -> None:
        self.set_status(403)
        self.set_header("Content-Type", "text/plain; charset=utf-8")
        self.finish(
            f"Superstructure Designer does not answer to the name '{self.request.host_name}'. "
            "On its own computer, use localhost. To host it under another name, see --allow-host "
            "in: designer serve --help\n"
        )
