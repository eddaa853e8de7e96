"""Runs a function in a process of its own, under a watchdog.

The process is a fresh interpreter, since a fork after a HiGHS solve hangs. It is started with `-m`, not
through multiprocessing, which would run the user's main script again.
"""

import atexit
import logging
import math
import os
import pickle
import signal
import subprocess
import sys
import threading
import time
from collections.abc import Callable
from concurrent.futures import Future, wait
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Self

STOPPED, OUT_OF_TIME = "Stopped on request.", "The time limit was reached."
AT_LEISURE = "--at-leisure"
"""Tells a worker that no job is waiting, so that it may load what only some jobs need."""
_GRACE_SECONDS = 8.0
_LOOK_EVERY = 0.1
_SECONDS_TO_DRAW = 0.4
_LIGHT_SECONDS, _LIGHT_BYTES, _LIGHT_SHARE = 5.0, 300 * 2**20, 0.25


@dataclass(frozen=True)
class Watch:
    """How a function in a job reports, and learns that it should wind up."""

    report: Callable[[Any], None] = lambda _: None
    stop_requested: Callable[[], bool] = lambda: False


class JobFailed(RuntimeError):
    """The process ended with no result. The message is fit to show."""


def _launch(*options: str) -> "subprocess.Popen[bytes]":
    package_parent = str(Path(__file__).resolve().parents[2])
    search_path = os.pathsep.join(dict.fromkeys([*filter(None, sys.path), package_parent]))
    return subprocess.Popen(
        [sys.executable, "-P", "-m", "designer.solving.worker", *options],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        env=os.environ | {"PYTHONPATH": search_path, "OPENBLAS_NUM_THREADS": "1"},
        # Ctrl-C in a terminal would otherwise reach the solver, which then loses its design.
        start_new_session=True,
        creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
    )


def _end(process: "subprocess.Popen[bytes]") -> None:
    if process.returncode is None:
        with suppress(OSError):
            if hasattr(os, "killpg"):
                os.killpg(process.pid, signal.SIGKILL)
            else:
                process.kill()


def _reap(process: "subprocess.Popen[bytes]") -> None:
    _end(process)
    process.wait()
    for pipe in filter(None, (process.stdin, process.stdout)):
        with suppress(OSError):
            pipe.close()


class _Spare:
    """A process that has done its imports, and waits for a job."""

    def __init__(self) -> None:
        self.renew = False
        self._process: subprocess.Popen[bytes] | None = None
        self._lock = threading.Lock()
        atexit.register(self.discard)

    def fill(self) -> None:
        with self._lock:
            self._process = self._process or (_launch(AT_LEISURE) if self.renew else _launch())

    def take(self) -> "subprocess.Popen[bytes]":
        with self._lock:
            process, self._process = self._process, None
        return process if process is not None and process.poll() is None else _launch()

    def replace(self, successor: "subprocess.Popen[bytes] | None") -> None:
        with self._lock:
            process, self._process = self._process, successor
        if process is not None:
            _reap(process)

    def discard(self) -> None:
        self.renew = False
        self.replace(None)


_spare = _Spare()


class Worker:
    """A process that serves one job after another, and is replaced if it dies."""

    def __init__(self) -> None:
        self._process: subprocess.Popen[bytes] | None = None

    def process(self) -> "subprocess.Popen[bytes]":
        if self._process is None or self._process.poll() is not None:
            self.close()
            self._process = _spare.take()
        return self._process

    def close(self) -> None:
        process, self._process = self._process, None
        if process is not None:
            _reap(process)


def keep_warm(renew: bool = True) -> None:
    """Starts the next job's process now. With `renew`, one is ready again whenever a job ends.

    That is the job's own if the job was light, as starting a process takes longer than a small solve.
    """
    _spare.renew = renew
    _spare.fill()


class Job(Future[Any]):
    """Runs `function(*arguments, watch=Watch)`. The function may be named as "module:name".

    `memory_limit` is in bytes. At `time_limit` seconds after its process is ready the job is asked to stop,
    and if it does not, it is killed. At `hard_limit` it is killed at once.
    `on_failure` may turn a JobFailed into a result. Callbacks come on a background thread.
    The process ends with the job, unless it is a `worker`'s, or is kept warm for the next.
    """

    def __init__(
        self,
        function: str | Callable[..., Any],
        *arguments: Any,
        on_report: Callable[[Any], None] | None = None,
        memory_limit: float | None = None,
        time_limit: float | None = None,
        hard_limit: float | None = None,
        on_failure: Callable[[JobFailed], Any] | None = None,
        worker: Worker | None = None,
    ) -> None:
        super().__init__()
        request = pickle.dumps((function, arguments))
        self._on_report, self._on_failure = on_report, on_failure
        self._memory_limit, self._time_limit = memory_limit, time_limit
        self._hard_limit, self._started = hard_limit, math.inf
        self._stop_wanted = threading.Event()
        self._ended = threading.Event()
        self._cause: str | None = None
        self._ending = threading.Lock()
        self._is_lent = worker is not None
        self._process = worker.process() if worker else _spare.take()
        self.pid = self._process.pid
        self._watchdog = threading.Thread(target=self._guard, args=(request,), daemon=True)
        self._watchdog.start()
        threading.Thread(target=self._listen, daemon=True).start()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.kill()

    def stop(self) -> None:
        """Asks the function to wind up with what it has."""
        self._stop_wanted.set()

    def kill(self, cause: str = "The solve was cancelled.") -> None:
        with self._ending:
            if not self._ended.is_set():
                self._cause = self._cause or cause
                _end(self._process)

    def result(self, timeout: float | None = None) -> Any:
        # On Windows, a wait with no timeout would not hear Ctrl-C.
        while timeout is None and not self.done():
            wait([self], _LOOK_EVERY)
        return super().result(timeout)

    def _send(self, message: bytes) -> None:
        assert self._process.stdin is not None
        with suppress(OSError, ValueError):
            self._process.stdin.write(message)
            self._process.stdin.flush()

    def _guard(self, request: bytes) -> None:
        self._send(request)
        asked = None
        while not self._ended.wait(_LOOK_EVERY):
            now = time.monotonic()
            is_late = self._time_limit is not None and now - self._started > self._time_limit
            if self._hard_limit is not None and now - self._started > self._hard_limit:
                self.kill(OUT_OF_TIME)
            if asked is None and (is_late or self._stop_wanted.is_set()):
                asked = now
                self._send(pickle.dumps("stop"))
            if asked is not None and now - asked > _GRACE_SECONDS:
                self.kill(OUT_OF_TIME if is_late else STOPPED)
            if self._memory_limit is not None and self._memory() > self._memory_limit:
                self.kill(f"The solve needed more than its {self._memory_limit / 2**20:,.0f} MB of memory.")

    def _memory(self) -> int:
        import psutil

        try:
            process = psutil.Process(self.pid)
            return sum(each.memory_info().rss for each in (process, *process.children(recursive=True)))
        except psutil.Error:
            return 0

    def _was_light(self) -> bool:
        """A long job may leave a search winding down, and its memory would count against the next one."""
        room = min(_LIGHT_BYTES, _LIGHT_SHARE * (self._memory_limit or math.inf))
        return time.monotonic() - self._started < _LIGHT_SECONDS and self._memory() < room

    def _listen(self) -> None:
        kind, value = self._last_message()
        with self._ending:
            self._ended.set()
        is_sound = not (self._cause or isinstance(value, JobFailed))
        is_handed_on = is_sound and _spare.renew and not self._is_lent and self._was_light()
        if is_handed_on or (is_sound and self._is_lent):
            self._watchdog.join()  # or its Stop could reach the next job
        else:
            _reap(self._process)
        if is_handed_on:
            _spare.replace(self._process)
        if isinstance(value, JobFailed) and kind == "error" and self._on_failure is not None:
            try:
                kind, value = "result", self._on_failure(value)
            except JobFailed as failure:
                value = failure
        (self.set_result if kind == "result" else self.set_exception)(value)
        if not (self._is_lent or is_handed_on):
            # The next process's imports would slow the charts of this answer.
            time.sleep(_SECONDS_TO_DRAW)
            if _spare.renew:
                _spare.fill()

    def _last_message(self) -> tuple[str, Any]:
        assert self._process.stdout is not None
        while True:
            try:
                kind, value = pickle.load(self._process.stdout)
            except (EOFError, pickle.UnpicklingError, OSError, ValueError):
                return "error", JobFailed(self._cause or "The solver crashed, or ran out of memory.")
            if kind == "started":
                self._started = time.monotonic()
                continue
            if kind != "report":
                return kind, value
            try:
                if self._on_report is not None:
                    self._on_report(value)
            except Exception:
                logging.getLogger(__name__).exception("A progress callback failed")
