"""What features offer the page: named commands, and hooks that run for each visitor."""

import importlib
import pkgutil
import threading
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from typing import Any, TypeVar

from designer.app import features
from designer.app.workspace import Workspace

Function = TypeVar("Function", bound=Callable[..., Any])


@dataclass(frozen=True)
class Command:
    function: Callable[..., Any]
    background: bool


COMMANDS: dict[str, Command] = {}
START_HOOKS: list[Callable[[Workspace], None]] = []
_LOADING = threading.Lock()


def command(name: str, *, background: bool = False) -> Callable[[Function], Function]:
    """Offers `function(workspace, **arguments)` to the page, which receives what it returns.

    A visitor's commands run one at a time, in order. One in the `background` holds up no other.
    """

    def register(function: Function) -> Function:
        COMMANDS[name] = Command(function, background)
        return function

    return register


def on_start(function: Function) -> Function:
    """Runs `function(workspace)` when a visitor's page connects."""
    START_HOOKS.append(function)
    return function


@cache
def load_features() -> None:
    with _LOADING:
        for module in pkgutil.iter_modules(features.__path__):
            importlib.import_module(f"{features.__name__}.{module.name}")
