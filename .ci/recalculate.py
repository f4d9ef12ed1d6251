"""Has LibreOffice recalculate result workbooks from scratch, and compares them with what groundnote says.

usage: recalculate.py BINARY WORKBOOK...

Each workbook's results must come out as in its results.json. Then some inputs are changed, one at a time, in both the
input and the result workbook: every row must then give what groundnote gives for the changed input, or read RERUN.
"""

import json
import math
import random
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import openpyxl
from openpyxl.workbook import Workbook
from openpyxl.worksheet.worksheet import Worksheet

VERDICTS = {"pass": "PASS", "fail": "FAIL", "info": "INFO", "not-run": "NOT RUN"}
RANDOM_CHANGES = 3
# A sample, a sheet, a row, a header, its new value, a check, and whether that check must stay live or ask for a rerun.
STATED_CHANGES = [
    ("kozloduy-as-published", "Loads", 3, "N [kN]", 1_200_000.0, "bearing-drained", True),
    ("kozloduy-as-published", "Soils", 5, "Modulus [MPa]", 14.0, "settlement", True),
    ("kozloduy-as-published", "Loads", 2, "N [kN]", 120_000.0, "settlement", False),
    ("pad-footings", "Lab", 2, "Friction angle [deg]", 21.0, "bearing-drained", True),
    ("fifty-footings", "Reactions", 2, "FZ [kN]", 300.0, "combinations", True),
]


@dataclass
class Trial:
    label: str
    workbook: Path
    results: Any
    is_changed: bool = False
    expected: tuple[str, bool] | None = None


def run(binary: str, source: Path, folder: Path) -> tuple[Path, Any]:
    command = [binary, "run", str(source), "--out", str(folder), "--only", "xlsx,json", "--lang", "en"]
    subprocess.run(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, check=False)
    return folder / f"{source.stem}-results.xlsx", json.loads((folder / f"{source.stem}-results.json").read_text(encoding="utf-8"))


def column(sheet: Worksheet, header: str) -> int | None:
    return next((index for index, cell in enumerate(sheet[1], 1) if cell.value == header), None)


def random_changes(source: Workbook, copy: Workbook) -> list[tuple[str, int, str, float]]:
    found = []
    for sheet in source.worksheets:
        for row in sheet.iter_rows(min_row=2, max_row=12) if sheet.title in copy.sheetnames else ():
            for index, cell in enumerate(row, 1):
                header = str(sheet.cell(1, index).value)
                place = column(copy[sheet.title], header)
                if isinstance(cell.value, (int, float)) and cell.value and cell.row and place:
                    if copy[sheet.title].cell(cell.row, place).value == cell.value:
                        found.append((sheet.title, cell.row, header, cell.value * 1.04))
    return random.Random(1).sample(found, min(RANDOM_CHANGES, len(found)))


def trials(binary: str, source: Path, folder: Path) -> Iterator[Trial]:
    """Saving through openpyxl drops every stored result, so nothing is left for LibreOffice to reuse."""
    written, results = run(binary, source, folder / "first")
    stripped = folder / f"{source.stem}.xlsx"
    books = [openpyxl.load_workbook(path) for path in (source, written)]
    books[1].save(stripped)
    yield Trial(source.name, stripped, results)
    stated = [(change[1:5], change[5:]) for change in STATED_CHANGES if change[0] == source.stem]
    changes = [*stated, *((change, None) for change in random_changes(books[0], books[1]))]
    for number, ((name, row, header, value), expected) in enumerate(changes):
        paths = [folder / "changed" / f"{source.stem}-{number}.xlsx", folder / f"{source.stem}-{number}.xlsx"]
        paths[0].parent.mkdir(exist_ok=True)
        for book, path in zip(books, paths, strict=True):
            cell: Any = book[name].cell(row, column(book[name], header) or 0)
            old, cell.value = cell.value, value
            book.save(path)
            cell.value = old
        label = f"{source.name} with {name}, row {row}, {header} = {value:g}"
        yield Trial(label, paths[1], run(binary, paths[0], folder / "second")[1], True, expected)


def agrees(got: object, wanted: float) -> bool:
    return isinstance(got, (int, float)) and math.isclose(got, wanted, rel_tol=1e-6, abs_tol=1e-9)


def faults(trial: Trial, recalculated: Path) -> Iterator[str]:
    compared = 0
    verdicts: dict[str, list[object]] = {}
    for sheet in openpyxl.load_workbook(recalculated, data_only=True, read_only=True).worksheets:
        if not sheet.title[0].isdigit():
            continue
        rows = list(sheet.iter_rows(values_only=True))
        ids, checks = rows[3], [check for check in trial.results["checks"] if check["check"] == rows[3][0]]
        if "verdict" not in ids[:6]:
            lines = [line for check in checks for line in check["tables"].get(ids[2], [])]
            if not trial.is_changed and len(lines) == len(rows) - 4:
                for line, cells in zip(lines, (dict(zip(ids[3:], row[3:], strict=False)) for row in rows[4:]), strict=True):
                    wrong = [key for key, value in line.items() if key != "label" and not agrees(cells.get(key), value)]
                    yield from (f"{sheet.title}: {key} is {cells.get(key)}, not {line[key]}" for key in wrong)
            continue
        verdicts[str(ids[0])] = [row[5] for row in rows[4:]]
        waiting: dict[tuple[object, ...], list[Any]] = {}
        for check in checks:
            waiting.setdefault((check["subject"], check.get("case"), check.get("borehole")), []).append(check)
        for number, row in enumerate(rows[4:], 5):
            alike = waiting.get((row[0], row[1] or None, row[2] or None))
            check = alike.pop(0) if alike else None
            if row[5] == "RERUN" and trial.is_changed:
                continue
            if check is None or row[5] != VERDICTS[check["status"]]:
                yield f"{sheet.title}, row {number}: the verdict {row[5]} is not groundnote's"
                continue
            cells = dict(zip(ids[6:], row[6:], strict=False))
            wanted = {**check["values"], **{key: check[key] for key in ["utilisation"] if key in check}}
            compared += len(wanted)
            wrong = [key for key, value in wanted.items() if key in cells and not agrees(cells[key], value)]
            yield from (f"{sheet.title}, row {number}: {key} is {cells[key]}, not {wanted[key]}" for key in wrong)
    if trial.expected and ("RERUN" not in verdicts[trial.expected[0]]) != trial.expected[1]:
        yield f"{trial.expected[0]} reads {verdicts[trial.expected[0]]}"
    if not compared and not trial.is_changed:
        yield "nothing was compared"
    reruns = sum(all_of_one.count("RERUN") for all_of_one in verdicts.values())
    print(f"{trial.label}: {compared} values compared, {reruns} rows ask for a rerun")


def main() -> int:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        planned = [trial for source in sys.argv[2:] for trial in trials(sys.argv[1], Path(source), folder)]
        office = ["soffice", f"-env:UserInstallation={(folder / 'profile').as_uri()}", "--headless", "--convert-to", "xlsx"]
        books = [str(trial.workbook) for trial in planned]
        subprocess.run([*office, "--outdir", str(folder / "done"), *books], check=True, capture_output=True)
        found = [f"{trial.label}: {fault}" for trial in planned for fault in faults(trial, folder / "done" / trial.workbook.name)]
    print("\n".join(found[:40]) or "Every workbook agrees.")
    return 1 if found else 0


if __name__ == "__main__":
    sys.exit(main())
