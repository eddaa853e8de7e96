"""The other end of a Job: does its imports, and runs the functions that it is sent."""

import importlib
import os
import pickle
import queue
import signal
import sys
import threading
import traceback
from typing import IO, Any

from designer.design.parser import parse_expression
from designer.design.problems import DesignError
from designer.lasting import lasting_imports
from designer.solving.jobs import AT_LEISURE, JobFailed, Watch


def _listen(requests: IO[bytes], calls: "queue.SimpleQueue[Any]") -> None:
    stop = threading.Event()
    try:
        while True:
            request = pickle.load(requests)
            if request == "stop":
                stop.set()
            else:
                stop = threading.Event()
                calls.put((*request, stop))
    finally:
        # The parent is gone, so nobody waits for this process or for any that it started.
        if hasattr(os, "killpg"):
            os.killpg(0, signal.SIGKILL)
        os._exit(1)


def _outcome(function: Any, arguments: tuple[Any, ...], watch: Watch) -> tuple[str, Any]:
    try:
        if isinstance(function, str):
            module, name = function.split(":")
            function = getattr(importlib.import_module(module), name)
        return "result", function(*arguments, watch=watch)
    except (DesignError, JobFailed) as error:
        return "error", error
    except MemoryError:
        return "error", JobFailed("The solve ran out of memory.")
    except Exception as error:
        failure = JobFailed(f"The solve failed unexpectedly ({type(error).__name__}: {error}).")
        failure.add_note(traceback.format_exc())
        return "error", failure


def main() -> None:
    requests, replies = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    # Solvers print from C, which must neither mix with the replies nor reach the user's terminal.
    nowhere = os.open(os.devnull, os.O_RDWR)
    for descriptor in (0, 1, 2):
        os.dup2(nowhere, descriptor)
    lock = threading.Lock()

    def send(kind: str, value: Any) -> None:
        message = pickle.dumps((kind, value))
        with lock:
            replies.write(message)
            replies.flush()

    with lasting_imports():
        importlib.import_module("designer.solving.pipeline")
        if AT_LEISURE in sys.argv:
            parse_expression("0")  # builds the grammar
            importlib.import_module("designer.methods.nonlinear_race")
    calls: queue.SimpleQueue[Any] = queue.SimpleQueue()
    threading.Thread(target=_listen, args=(requests, calls), daemon=True).start()
    while True:
        function, arguments, stop = calls.get()
        send("started", None)
        send(*_outcome(function, arguments, Watch(lambda report: send("report", report), stop.is_set)))


if __name__ == "__main__":
    main()
