"""Print the hardware, the versions and each topic's Markdown tables. The exit code is 1 if a check fails."""

import argparse
import importlib
import os
import platform
import re
import sys
from importlib.metadata import version
from pathlib import Path

import lptools as lp
from benchmarks.harness import Options, WrongAnswer, note, warm_up

TOPICS = (
    "jobs",
    "grid",
    "dense",
    "maps",
    "netlib",
    "infeasible",
    "matrix",
    "integer",
    "scale",
    "bounds",
    "sensitivity",
    "planning",
    "files",
    "saved",
    "widgets",
)
PACKAGES = ("lptools", "python-flint", "sympy", "highspy")


def _machine() -> str:
    described = Path("/proc/cpuinfo")
    named = described.exists() and re.search(r"model name\s*: (.+)", described.read_text())
    processor = named[1] if named else platform.processor() or platform.machine()
    memory = os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES") / 2**30
    versions = ", ".join(f"{package} {version(package)}" for package in PACKAGES)
    return (
        f"{processor}, {os.cpu_count()} cores, {memory:.0f} GiB, {platform.system()}. "
        f"Python {platform.python_version()}, {versions}.\n"
        "Times are CPU time, without Python's start and imports, unless a table says otherwise."
    )


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    add = parser.add_argument
    add("data", nargs="?", type=Path, metavar="DATA", help="the folder holding netlib/, infeasible/ and mip/")
    add("--only", nargs="+", choices=TOPICS, default=TOPICS, metavar="TOPIC", help=", ".join(TOPICS))
    add("--models", nargs="+", default=(), metavar="NAME", help="only these models, as the tables name them")
    add(
        "--peer-limit", type=float, default=Options.peer_limit, metavar="SECONDS", help="default: %(default)s"
    )
    given = parser.parse_args()
    if given.data and not given.data.is_dir():
        parser.error(f"{given.data} is not a folder")
    if not given.peer_limit > 0:
        parser.error("--peer-limit must be positive")
    print(_machine(), flush=True)
    warm_up()
    failed = False
    for name in given.only:
        topic = importlib.import_module(f"benchmarks.{name}")
        note(f"## {name}\n\n{topic.__doc__.strip()}")
        try:
            topic.run(Options(given.data, given.models, given.peer_limit))
        except (WrongAnswer, lp.VerificationError) as fault:
            note(f"FAILED: {fault}.")
            failed = True
    return int(failed)


if __name__ == "__main__":
    sys.exit(main())
