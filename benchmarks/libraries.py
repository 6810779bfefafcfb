"""Builds and runs libraries.cpp, and rewrites its table in docs/performance.md. It takes -I flags."""

import sys
from collections import defaultdict

from benchmarks.programs import FLAGS, ROOT, output_of
from validation.documents import table, write_section

CONTENDERS = ("Ours", "Eigen", "xsimd", "pocketfft")


def main() -> None:
    program, source = ROOT / "build/libraries", ROOT / "benchmarks/libraries.cpp"
    times: dict[str, dict[str, list[str]]] = defaultdict(lambda: defaultdict(list))
    for flags in (FLAGS["plain"], FLAGS["native"]):
        output_of("g++", "-std=c++17", *flags.split(), *sys.argv[1:], source, "-o", program)
        for line in output_of(program).splitlines():
            task, contender, nanoseconds = line.split("|")
            times[task][contender].append(f"{float(nanoseconds):.2f}")
    rows = [[task, *(" / ".join(cells[name]) for name in CONTENDERS)] for task, cells in times.items()]
    write_section("performance.md", "libraries", table(["Task", *CONTENDERS], rows))


if __name__ == "__main__":
    main()
