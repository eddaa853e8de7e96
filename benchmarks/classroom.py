"""A class solves kondili at once on a loopback server, and each visitor then asks for the Gantt chart.

The variable VISITORS sets the size of the class.
"""

import asyncio
import math
import os
import re
import secrets
import statistics
import subprocess
import sys
import time

import psutil

from benchmarks.visitor import Visitor
from designer.app.hosting import errand_processes
from designer.resources import EXAMPLES

VISITORS = int(os.environ.get("VISITORS", 100))
LONGEST_WAIT = 60.0
OPTIMUM = 2744.375
BASELINE_ROUNDS = 3
DESIGN = str(EXAMPLES / "kondili.yaml")
COMMAND = [sys.executable, "-m", "designer"]


def one_solve_alone() -> float:
    started = time.perf_counter()
    subprocess.run([*COMMAND, "solve", DESIGN], capture_output=True, check=True, timeout=120)
    return time.perf_counter() - started


async def wait_for_answer(visitor: Visitor) -> tuple[float, float]:
    """The seconds until the answer, and from then until its chart."""
    started = time.perf_counter()
    answer = await visitor.solve()
    if answer["status"]["code"] != "optimal" or not math.isclose(answer["objective"], OPTIMUM, rel_tol=2e-4):
        raise SystemExit(f"A wrong answer: {answer['status']}")
    answered = time.perf_counter()
    reply = await visitor.call("results.view", name="gantt", dark=False, as_table=False)
    if "chart" not in reply.get("value", ()):
        raise SystemExit(f"No chart: {reply}")
    return answered - started, time.perf_counter() - answered


async def lesson(url: str, password: str) -> list[tuple[float, float]]:
    visitors = [Visitor(url) for _ in range(VISITORS)]
    for visitor in visitors:
        await visitor.log_in(password)
        await visitor.join()
    waits = await asyncio.gather(*map(wait_for_answer, visitors))
    for visitor in visitors:
        visitor.drop()
    return waits


def marked(mark: str) -> list[psutil.Process]:
    """The server and all that it started, whoever their parent is by now."""
    processes = psutil.process_iter(["environ"])
    return [each for each in processes if (each.info["environ"] or {}).get("BENCHMARK_RUN") == mark]


def main() -> None:
    alone = statistics.median(one_solve_alone() for _ in range(BASELINE_ROUNDS))
    password, mark = secrets.token_urlsafe(), secrets.token_hex()
    environment = os.environ | {"DESIGNER_PASSWORD": password, "BENCHMARK_RUN": mark}
    serve = [*COMMAND, "serve", DESIGN, "--port", "0"]
    with subprocess.Popen(serve, env=environment, stdout=subprocess.PIPE, text=True) as server:
        try:
            assert server.stdout is not None
            times = asyncio.run(lesson(re.findall(r"http://\S+", server.stdout.readline())[0], password))
            idle = len(psutil.Process(server.pid).children(recursive=True))
        finally:
            server.terminate()
    left = psutil.wait_procs(marked(mark), timeout=5)[1]
    waits, charts = zip(*times, strict=True)
    longest, warm = max(waits), 1 + errand_processes(os.cpu_count() or 1)
    print(
        f"{VISITORS} right answers. Waits: median {statistics.median(waits):.1f} s, longest {longest:.1f} s"
    )
    print(f"Charts meanwhile: median {statistics.median(charts):.2f} s, longest {max(charts):.2f} s")
    print(f"Baseline: one command takes {alone:.2f} s, so {VISITORS} in a row take {VISITORS * alone:.1f} s")
    print(f"The longest wait is {longest / (VISITORS * alone):.2f} of that (target: {LONGEST_WAIT:.0f} s)")
    print(f"Processes when idle: {idle} ({warm} are kept warm). Left after the server: {len(left)}")
    if longest > LONGEST_WAIT or idle > warm or left:
        raise SystemExit("A target was missed.")
