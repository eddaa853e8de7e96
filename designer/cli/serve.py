"""designer serve [FILE]"""

import os
import socket
import sys
from pathlib import Path
from typing import Annotated

import typer

from designer.app.door import host_name, is_loopback, path_prefix
from designer.app.hosting import class_server
from designer.app.server import LOOPBACK
from designer.classroom.grading import hand_out
from designer.classroom.handout import is_students_copy
from designer.classroom.queue import FairQueue
from designer.cli import options
from designer.cli.app import DEFAULT_PORT
from designer.design.file import read_bytes
from designer.design.problems import DesignError
from designer.design.text import decode
from designer.solving.jobs import keep_warm


def command(
    file: Annotated[
        Path | None,
        typer.Argument(metavar="FILE", help="A design or exercise that each visitor starts with."),
    ] = None,
    address: Annotated[
        str, typer.Option(metavar="HOST", help="Where to listen. Any but loopback needs a password.")
    ] = LOOPBACK,
    port: Annotated[
        int, typer.Option(metavar="N", min=0, max=65535, help="0 takes a free one.")
    ] = DEFAULT_PORT,
    password_file: Annotated[
        Path | None,
        typer.Option(
            metavar="PATH", help="Holds the password or token. So may the variable DESIGNER_PASSWORD."
        ),
    ] = None,
    allow_host: Annotated[
        list[str] | None,
        typer.Option(metavar="NAME", help="A name to answer to beside loopback's. May be repeated."),
    ] = None,
    prefix: Annotated[
        str, typer.Option(metavar="PATH", help="The path that a proxy serves it under, such as /designer.")
    ] = "",
    solvers: Annotated[
        int | None, typer.Option(metavar="N", min=1, help="Solves at once. Default: one for each core.")
    ] = None,
    time_limit: Annotated[
        int, typer.Option(metavar="S", min=1, help="The most seconds for a solve, chart or import.")
    ] = 60,
    memory_limit: Annotated[int, typer.Option(metavar="MB", min=200, help="The most memory for one.")] = 2000,
) -> None:
    """Host the app for a class."""
    hosts, prefix = [host_name(each) for each in allow_host or ()], path_prefix(prefix)
    password = _password(password_file, address)
    design = None if file is None else options.open_design(file)
    if design is not None and design.exercise is not None and not is_students_copy(design):
        design = hand_out(design)
    queue = FairQueue(solvers or os.cpu_count() or 1, time_limit, memory_limit * 2**20)
    server = class_server(
        queue, design, address=address, port=port, password=password, hosts=hosts, prefix=prefix
    )
    url = server.url
    if address in ("", "0.0.0.0", "::"):
        url = f"http://{hosts[0] if hosts else socket.gethostname()}:{server.port}{prefix}/"
    print(f"The class can join at {url} (Ctrl-C to quit)", flush=True)
    if is_loopback(address) and not (hosts or prefix):
        print("Only this computer can reach it. For the network, add --address 0.0.0.0.", flush=True)
    if hosts and not password:
        print(f"There is no password: whoever reaches it as {hosts[0]} can use it.", flush=True)
    keep_warm()
    server.run()


def _password(path: Path | None, address: str) -> str | None:
    # Taken out, so that no solver's process inherits it.
    password = os.environ.pop("DESIGNER_PASSWORD", None)
    if path is not None:
        password = decode(read_bytes(path))
    if password is None and not is_loopback(address) and sys.stdin.isatty():
        password = typer.prompt("A password for the class", hide_input=True, confirmation_prompt=True)
    if password is not None and not password.strip():
        raise DesignError(f"The password in {path or 'DESIGNER_PASSWORD'} is empty.")
    return password and password.strip()
