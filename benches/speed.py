"""Measures groundnote against the script that an engineer would write instead, and as its work grows. Needs Linux, to pin a core.

usage: python3 benches/speed.py target/release/groundnote      (pip install -r .ci/requirements.txt)
"""

import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
import time
import zipfile
from dataclasses import dataclass
from pathlib import Path

import openpyxl
import workbooks
import xlsxwriter
from reportlab.lib.pagesizes import A4
from reportlab.platypus import Flowable, PageBreak, SimpleDocTemplate, Table

CORES = sorted(os.sched_getaffinity(0))
COMPARED = 20


@dataclass
class Cost:
    seconds: float
    megabytes: float


def run(inputs: Path, out: Path, cores: int, keep: bool = False) -> Cost:
    """GNU time gives the peak memory: a child of this process would count this one's too."""
    if not keep:
        shutil.rmtree(out, ignore_errors=True)
    pinned = ["taskset", "-c", ",".join(map(str, CORES[:cores])), "time", "-f", "%M"]
    start = time.perf_counter()
    done = subprocess.run([*pinned, sys.argv[1], "run", inputs, "--out", out, "--jobs", str(cores)], capture_output=True, check=True)
    return Cost(time.perf_counter() - start, int(done.stderr.split()[-1]) / 1024)


def best(inputs: Path, out: Path, cores: int) -> Cost:
    return min((run(inputs, out, cores) for _ in range(3)), key=lambda cost: cost.seconds)


def on_one_and_two(inputs: Path, out: Path) -> tuple[Cost, Cost]:
    """Turn about, so that a slow spell of the machine falls on both."""
    rounds = [(run(inputs, out, 1), run(inputs, out, 2)) for _ in range(5)]
    one, two = (min(costs, key=lambda cost: cost.seconds) for costs in zip(*rounds, strict=True))
    return one, two


def size(out: Path, stem: str) -> tuple[int, int]:
    """The cells of a result workbook and the pages of its note."""
    with zipfile.ZipFile(out / f"{stem}-results.xlsx") as book:
        cells = sum(book.read(name).count(b"<c ") for name in book.namelist() if name.startswith("xl/worksheets/"))
    return cells, len(re.findall(rb"/Type\s*/Page\b", (out / f"{stem}-note.pdf").read_bytes()))


def baseline(source: Path, out: Path, cells: int, pages: int) -> None:
    """Reads the input, and writes as many cells and pages, with no calculation, formula or figure."""
    book = openpyxl.load_workbook(source, read_only=True, data_only=True)
    values = [value for sheet in book.worksheets for row in sheet.iter_rows(values_only=True) for value in row if isinstance(value, float)]
    book.close()
    with xlsxwriter.Workbook(out / "baseline.xlsx") as written:
        sheet = written.add_worksheet()
        for index in range(cells):
            sheet.write(index // 20, index % 20, values[index % len(values)] * (1 + index / 7919))
    story: list[Flowable] = []
    for page in range(pages):
        rows = [[f"{values[(page + 8 * row + column) % len(values)]:.2f}" for column in range(8)] for row in range(36)]
        story += [Table(rows, style=[("GRID", (0, 0), (-1, -1), 0.4, "grey"), ("FONTSIZE", (0, 0), (-1, -1), 8)]), PageBreak()]
    SimpleDocTemplate(str(out / "baseline.pdf"), pagesize=A4).build(story)


def against_baseline(inputs: Path, out: Path) -> None:
    ours = best(inputs, out, 1).seconds / COMPARED
    sizes = {source: size(out, source.stem) for source in sorted(inputs.iterdir())}
    os.sched_setaffinity(0, CORES[:1])
    times = []
    for _ in range(3):
        start = time.perf_counter()
        for source, (cells, pages) in sizes.items():
            baseline(source, out, cells, pages)
        times.append((time.perf_counter() - start) / COMPARED)
    os.sched_setaffinity(0, CORES)
    cells, pages = (sum(column) // COMPARED for column in zip(*sizes.values(), strict=True))
    print(f"One core, {cells} cells and {pages} pages: {ours * 1e3:.0f} ms, baseline {min(times) * 1e3:.0f} ms, x{min(times) / ours:.2f}")


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        folder, out = Path(name), Path(name, "out")
        for count in (COMPARED, 100, 1000):
            (folder / str(count)).mkdir()
            for seed in range(count):
                workbooks.write(folder / str(count) / f"site-{seed}.xlsx", seed)
        against_baseline(folder / str(COMPARED), out)

        one, hundred = on_one_and_two(folder / "100", out)
        print(f"100 workbooks: {one.seconds:.2f} s on one core, {hundred.seconds:.2f} s on two, x{one.seconds / hundred.seconds:.2f}")
        first, second = run(folder / "1000", out, 2), run(folder / "1000", out, 2, keep=True)
        print(f"Peak: {hundred.megabytes:.0f} MB for 100, {first.megabytes:.0f} MB for 1,000, x{first.megabytes / hundred.megabytes:.2f}")
        print(f"1,000 workbooks: {first.seconds:.1f} s, and {second.seconds:.2f} s when unchanged, x{first.seconds / second.seconds:.0f}")

        costs = []
        for cases in (100, 1000):
            workbooks.write(folder / "large.xlsx", 0, foundations=10, cases=cases, sublayer=0.153)
            costs.append(best(folder / "large.xlsx", out, 2))
        checks = json.loads((out / "large-results.json").read_text(encoding="utf-8"))["checks"]
        counts = [len(check["tables"]["sublayers"]) for check in checks if check["check"] == "settlement"]
        sublayers = sum(counts) / len(counts)
        small, large, alone = *costs, best(folder / "large.xlsx", out, 1)
        print(f"1,000 load cases: {small.seconds:.2f} s, {small.megabytes:.0f} MB")
        print(f"10,000, {sublayers:.0f} sublayers: {large.seconds:.2f} s, {large.megabytes:.0f} MB, x{large.seconds / small.seconds:.1f}")
        print(f"The same on one core: {alone.seconds:.2f} s, x{alone.seconds / large.seconds:.2f}")


if __name__ == "__main__":
    main()
