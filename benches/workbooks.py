"""Invented but realistic site workbooks, each different, for the benchmarks."""

import random
from pathlib import Path

import xlsxwriter

Rows = list[list[object]]

# Name, density, water content, friction angle, cohesion, modulus and seismic class.
SOILS = [
    ("Fill", 1.75, 14, 26, 2, 8, "loose dry sand"),
    ("Loam", 1.92, 19, 24, 18, 15, "dense sand"),
    ("Clay", 1.98, 24, 19, 34, 21, "dense sand"),
    ("Sand", 2.02, 17, 34, 1, 38, "dense sand"),
]


def ground(rng: random.Random, boreholes: int) -> dict[str, Rows]:
    holes: Rows = [["Borehole", "Ground level [m]", "Water depth [m]"]]
    strata: Rows = [["Borehole", "Top [m]", "Bottom [m]", "Soil", "Description"]]
    spt: Rows = [["Borehole", "Depth [m]", "Blows"]]
    lab: Rows = [["Sample", "Borehole", "Depth [m]", "Density [Mg/m3]", "Particle density [Mg/m3]", "Water content [%]"]]
    lab[0] += ["Friction angle [deg]", "Cohesion [kPa]", "Modulus [MPa]"]
    for name in (f"BH{number + 1}" for number in range(boreholes)):
        holes.append([name, round(rng.uniform(100, 104), 2), round(rng.uniform(3, 7), 1)])
        bounds = [0, round(rng.uniform(0.5, 1), 1), round(rng.uniform(4, 6), 1), round(rng.uniform(9, 12), 1), 30]
        spt += [[name, 1.5 * step, rng.randint(8, 14) + 2 * step] for step in range(1, 11)]
        for (soil, *typical, _), top, bottom in zip(SOILS, bounds, bounds[1:], strict=False):
            strata.append([name, top, bottom, soil, f"{soil}, as logged"])
            for share in (0.3, 0.7):
                density, water, *rest = (round(value * rng.uniform(0.98, 1.02), 2) for value in typical)
                lab.append([f"S{len(lab)}", name, round(top + share * (bottom - top), 1), density, 2.7, water, *rest])
    soils: Rows = [["Soil", "Seismic class"]]
    soils += [[soil[0], soil[-1]] for soil in SOILS]
    return {"Boreholes": holes, "Strata": strata, "SPT": spt, "Lab": lab, "Soils": soils}


def write(path: Path, seed: int, foundations: int = 8, cases: int = 6, sublayer: float | None = None) -> None:
    """Four boreholes, 32 samples and some pad footings. Half of each footing's cases are characteristic."""
    rng = random.Random(seed)
    sheets: dict[str, Rows] = {"Project": [["Setting", "Value"], ["Name", f"Invented site {seed}"], ["Date", "2026-12-01"]]}
    sheets |= ground(rng, 4)
    pads: Rows = [["Foundation", "Borehole", "Size x [m]", "Size y [m]", "Depth [m]", "Allowable pressure [kPa]", "Sublayer [m]"]]
    loads: Rows = [["Foundation", "Case", "Situation", "N [kN]", "Vx [kN]", "Vy [kN]", "Mx [kNm]", "My [kNm]"]]
    for number in range(foundations):
        x, y = round(rng.uniform(2.4, 3), 1), round(rng.uniform(2.4, 3), 1)
        pads.append([f"F{number + 1}", f"BH{number % 4 + 1}", x, y, 1.5, 250, sublayer])
        for case in range(cases):
            force = x * y * rng.uniform(150, 200) * (1.35 if case % 2 else 1)
            rest = (round(force * rng.uniform(0, share), 1) for share in (0.05, 0.05, 0.1, 0.1))
            loads.append([f"F{number + 1}", f"C{case + 1}", "design" if case % 2 else "characteristic", round(force), *rest])
    with xlsxwriter.Workbook(path) as book:
        for name, rows in (sheets | {"Foundations": pads, "Loads": loads}).items():
            sheet = book.add_worksheet(name)
            for index, row in enumerate(rows):
                sheet.write_row(index, 0, row)
