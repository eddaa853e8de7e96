"""Times a whole command, and follows its progress lines and its memory."""

import json
import re
import subprocess
import sys
import threading
import time
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

import psutil


@dataclass
class Timed:
    """`progress` has the time, the objective and the gap of each progress line."""

    seconds: float = 0.0
    answer: dict[str, Any] = field(default_factory=dict)
    progress: list[tuple[float, float | None, float | None]] = field(default_factory=list)
    peak_bytes: int = 0

    def first_design_within(self, share: float) -> float:
        best = self.answer["objective"]
        near = (
            at
            for at, found, _ in self.progress
            if found is not None and abs(found - best) <= share * abs(best)
        )
        return next(near, self.seconds)

    def first_gap_within(self, share: float) -> float:
        gap = self.answer["gap"]
        otherwise = self.seconds if gap is not None and gap <= share else float("inf")
        return next((at for at, _, gap in self.progress if gap is not None and gap <= share), otherwise)


def timed(module: str, *arguments: object) -> Timed:
    measured, started = Timed(), time.monotonic()
    command = [sys.executable, "-m", module, *map(str, arguments)]
    process = subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True)

    def follow_progress() -> None:
        for line in process.stderr or ():
            objective, gap = (re.search(rf"{word} ([-+.e\d]+)", line) for word in ("objective", "gap"))
            figures = float(objective[1]) if objective else None, float(gap[1]) / 100 if gap else None
            measured.progress.append((time.monotonic() - started, *figures))

    def follow_memory() -> None:
        while process.returncode is None:
            with suppress(psutil.Error):
                parent = psutil.Process(process.pid)
                used = sum(each.memory_info().rss for each in (parent, *parent.children(recursive=True)))
                measured.peak_bytes = max(measured.peak_bytes, used)
            time.sleep(0.2)

    for follow in (follow_progress, follow_memory):
        threading.Thread(target=follow, daemon=True).start()
    assert process.stdout is not None
    printed = process.stdout.read()
    process.wait()
    measured.seconds, measured.answer = time.monotonic() - started, json.loads(printed)
    return measured
