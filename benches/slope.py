"""Times groundnote's slope search beside pySlope's, on one core.

Both search ACADS 1(a) by Bishop's method, with 50 slices, to a tolerance of 1e-6.
Only circles that gave a factor are counted, and the time is CPU time.

    pip install pyslope
    python3 benches/slope.py [BUILT_BENCHMARK]
"""

import importlib
import json
import os
import statistics
import subprocess
import sys
import time
from pathlib import Path
from typing import NamedTuple

ROUNDS = 5


class Run(NamedTuple):
    """One timed search."""

    circles: int
    factor: float
    seconds: float


def build() -> str:
    """Builds the Rust half in the release profile, and gives its path."""
    command = ["cargo", "bench", "--bench", "slope", "--no-run", "--message-format=json"]
    root = Path(__file__).resolve().parents[1]
    built = subprocess.run(command, cwd=root, check=True, stdout=subprocess.PIPE)
    messages = map(json.loads, built.stdout.splitlines())
    return next(str(message["executable"]) for message in messages if message.get("executable") and message["target"]["name"] == "slope")


def ours(program: str) -> Run:
    """Where the system gives no CPU time for a child, its own clock stands in."""
    before = os.times()
    circles, factor, wall = subprocess.check_output([program], text=True).split()
    after = os.times()
    user = after.children_user - before.children_user
    system = after.children_system - before.children_system
    return Run(int(circles), float(factor), user + system or float(wall))


def theirs() -> Run:
    """Times pySlope's search alone, without its import or its progress bar."""
    os.environ.update(TQDM_DISABLE="1", OMP_NUM_THREADS="1", OPENBLAS_NUM_THREADS="1")
    pyslope = importlib.import_module("pyslope")
    slope = pyslope.Slope(height=10, angle=None, length=20)
    slope.set_materials(pyslope.Material(unit_weight=20, friction_angle=19.6, cohesion=3, depth_to_bottom=15))
    slope.update_analysis_options(slices=50, iterations=5000, tolerance=1e-6, max_iterations=100)
    start = time.process_time()
    slope.analyse_slope()
    seconds = time.process_time() - start
    return Run(len(slope._search), slope.get_min_FOS(), seconds)


def report(name: str, runs: list[Run]) -> float:
    """Prints and gives the median rate."""
    rate = statistics.median(run.circles / run.seconds for run in runs)
    print(f"{name:<11}{rate:>12,.0f} circles/s   least factor {runs[0].factor:.4f}")
    return rate


def main() -> None:
    """Alternates the two, so that both meet the same machine."""
    program = sys.argv[1] if len(sys.argv) > 1 else build()
    rounds = [(ours(program), theirs()) for _ in range(ROUNDS)]
    fast = report("groundnote", [pair[0] for pair in rounds])
    slow = report("pySlope", [pair[1] for pair in rounds])
    print(f"ratio      {fast / slow:>12.0f}")


if __name__ == "__main__":
    main()
