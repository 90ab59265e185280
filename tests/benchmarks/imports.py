"""Import time and memory from 10,000 to 100,000 rows. Ten times the rows may cost twelve times."""

import csv
import tempfile
import tracemalloc
from functools import partial
from pathlib import Path

import openpyxl

from relgui.formats import table
from tests.benchmarks import timing

SMALL, LARGE = 10_000, 100_000
AT_MOST = 12


def rows(count):
    """A ring of states with four transitions each, and a different rate in every row."""
    states = count // 4
    for row in range(count):
        yield row // 4, (row // 4 + 1 + 7 * (row % 4)) % states, (row + 1) / 1e7


def write_csv(path, count):
    with path.open("w", encoding="utf-8", newline="") as file:
        cells = ((f"S{a}", f"S{b}", f"{rate:.5E}".replace(".", ",")) for a, b, rate in rows(count))
        csv.writer(file, delimiter=";").writerows([("from", "to", "rate"), *cells])


def write_xlsx(path, count):
    book = openpyxl.Workbook(write_only=True)
    sheet = book.create_sheet()
    for row in [("from", "to", "rate"), *((f"S{a}", f"S{b}", rate) for a, b, rate in rows(count))]:
        sheet.append(row)
    book.save(path)


def write_tra(path, count):
    lines = [f"{count // 4} {count}", *(f"{a} {b} {rate}" for a, b, rate in rows(count))]
    path.write_text("\n".join(lines), encoding="utf-8")


def write_graphml(path, count):
    nodes = "".join(f'<node id="S{index}"/>' for index in range(count // 4))
    edges = "".join(
        f'<edge source="S{a}" target="S{b}"><data key="label">{rate}</data></edge>'
        for a, b, rate in rows(count)
    )
    path.write_text(f"<graphml><graph>{nodes}{edges}</graph></graphml>", encoding="utf-8")


def peak_megabytes(work):
    tracemalloc.start()
    work()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / 1e6


def main():
    writers = {"csv": write_csv, "tra": write_tra, "graphml": write_graphml, "xlsx": write_xlsx}
    with tempfile.TemporaryDirectory() as folder:
        for suffix, write in writers.items():
            reads = []
            for count in (LARGE, SMALL):
                write(path := Path(folder, f"{count}.{suffix}"), count)
                reads.append(partial(table.read, path))
            title = f"Import of {LARGE:,} rows beside {SMALL:,}, .{suffix}"
            timing.print_cost(title, *timing.side_by_side(*reads, rounds=3), AT_MOST)
            large, small = map(peak_megabytes, reads)
            verdict = "met" if large / small <= AT_MOST else "MISSED"
            print(
                f"  peak memory: {large:.1f} MB beside {small:.1f} MB, "
                f"costs {large / small:.2f}× (≤ {AT_MOST}×: {verdict})"
            )


if __name__ == "__main__":
    main()
