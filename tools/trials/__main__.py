"""Runs the trials, and prints each figure beside its target as a Markdown table."""

from __future__ import annotations

import argparse
import sys

from ..headless import started
from .catalogue import TRIALS
from .trial import Row, Trial, judge
from .workbench import REAL_DATA


def _line(trial: Trial, row: Row) -> str:
    show = row.target.show
    varies = len(row.values) > 1 and not set(row.values) <= {0, 1}
    spread = f"{show(min(row.values))} to {show(max(row.values))}" if varies else ""
    verdict = "" if row.met else " **missed**"
    cells = [trial.title, row.figure, len(row.values), show(row.mean) + verdict, spread, row.target]
    return f"| {' | '.join(map(str, cells))} |"


def main() -> int:
    parser = argparse.ArgumentParser(prog="dev.py trials", description=__doc__)
    names = ", ".join(trial.name for trial in TRIALS)
    parser.add_argument("names", nargs="*", help=f"all, or some of: {names}")
    parser.add_argument("--seed", type=int, default=1, help="the first deposit's seed")
    parser.add_argument("--deposits", type=int, help="how many of each kind")
    options = parser.parse_args()
    if unknown := set(options.names) - {trial.name for trial in TRIALS}:
        parser.error(f"There is no trial named {', '.join(sorted(unknown))}.")
    print("| Trial | Figure | Deposits | Mean | Range | Target |\n|---|---|--:|--:|--:|--:|")
    missed = 0
    with started():
        for trial in (t for t in TRIALS if t.name in options.names or not options.names):
            if trial.real and not REAL_DATA.is_dir():
                print(f"{trial.name} is skipped: ../shared/data is absent.", file=sys.stderr)
                continue
            count = 1 if trial.real else options.deposits or trial.deposits
            for row in judge(trial, range(options.seed, options.seed + count)):
                print(_line(trial, row), flush=True)
                missed += not row.met
    return int(missed > 0)


if __name__ == "__main__":
    sys.exit(main())
