"""`designer [FILE]`: opens the app."""

import threading
import webbrowser
from importlib import metadata
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from designer.app.window import open_window, require_window
from designer.app.workspace import Workspace
from designer.design.problems import DesignError
from designer.exchange.opening import open_any
from designer.lasting import lasting_imports
from designer.solving.jobs import keep_warm

if TYPE_CHECKING:
    from designer.app.server import AppServer

DEFAULT_PORT = 5006
_WARM_AFTER_SECONDS = 1.5


def command(
    file: Annotated[
        Path | None, typer.Argument(metavar="FILE", help="A design or a P-graph file to open.")
    ] = None,
    port: Annotated[
        int | None, typer.Option(min=0, max=65535, help=f"By default {DEFAULT_PORT}, or any free port.")
    ] = None,
    no_browser: Annotated[bool, typer.Option("--no-browser", help="Only print the address.")] = False,
    window: Annotated[bool, typer.Option("--window", help="Open a desktop window.")] = False,
    version: Annotated[bool, typer.Option("--version", help="Print the version.")] = False,
) -> None:
    """Draw a process superstructure, solve it and see the answer."""
    if version:
        print(metadata.version("superstructure-designer"))
        return
    if file is not None:
        open_any(file)
    if window:
        require_window()
    with lasting_imports():
        server = _listen(file and file.resolve(), port)
    print(f"Superstructure Designer is at {server.url} (Ctrl-C to quit)", flush=True)
    if window:
        _run_in_window(server)
        return
    if not no_browser:
        threading.Thread(target=webbrowser.open, args=(server.url,), daemon=True).start()
    server.run()


def _listen(file: Path | None, port: int | None) -> "AppServer":
    from designer.app.server import AppServer, is_port_busy

    def new_workspace() -> Workspace:
        # The solver's process starts once the page has had the processor to itself.
        warming = threading.Timer(_WARM_AFTER_SECONDS, keep_warm)
        warming.daemon = True
        warming.start()
        return Workspace(launch_file=file)

    try:
        return AppServer(new_workspace, port=DEFAULT_PORT if port is None else port)
    except OSError as error:
        if not is_port_busy(error):
            raise
        if port is not None:
            raise DesignError(f"Port {port} is not free. Choose another, or leave --port out.") from None
        return AppServer(new_workspace)


def _run_in_window(server: "AppServer") -> None:
    """A window needs the main thread."""
    serving = threading.Thread(target=server.run, daemon=True)
    serving.start()
    try:
        open_window(server.url)
    finally:
        server.stop()
        serving.join()
