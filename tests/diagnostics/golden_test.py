#!/usr/bin/env python3
"""Compares what `hornc check` says of each program here with the .expected file beside it.

A program in valid/ has no such file: it must pass in silence. One in invalid/ must fail, and one in
warnings/ must pass. A first line `% flags: ...` gives options; `% build: ...` runs `hornc emit`
instead, which reports as `hornc build` does. To rewrite the .expected files:

    tests/diagnostics/golden_test.py build/bin/hornc --update
"""

import argparse
import difflib
import subprocess
import sys
import tempfile
from pathlib import Path

HERE = Path(__file__).resolve().parent
STATUSES = {"valid": 0, "invalid": 1, "warnings": 0}


def diagnose(hornc: Path, program: Path) -> subprocess.CompletedProcess[str]:
    setting, _, flags = program.read_text().partition("\n")[0].partition(":")
    with tempfile.TemporaryDirectory() as scratch:
        command = {
            "% flags": ["check", *flags.split()],
            "% build": ["emit", "-o", scratch, *flags.split()],
        }.get(setting, ["check"])
        return subprocess.run(
            [hornc, *command, program.name], cwd=program.parent, capture_output=True, text=True
        )


def passes(hornc: Path, program: Path, update: bool) -> bool:
    result = diagnose(hornc, program)
    name = program.relative_to(HERE)
    golden = program.with_suffix(".expected")
    is_silent = program.parent.name == "valid"
    if update and not is_silent:
        golden.write_text(result.stderr)
    expected = "" if is_silent else golden.read_text()
    lines = [text.splitlines(keepends=True) for text in (expected, result.stderr)]
    sys.stdout.writelines(difflib.unified_diff(lines[0], lines[1], f"{name}: expected", "actual"))
    has_status = result.returncode == STATUSES[program.parent.name]
    if not has_status:
        print(f"{name}: exit status {result.returncode}")
    return has_status and result.stderr == expected


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("hornc", type=Path)
    parser.add_argument("--update", action="store_true", help="rewrite the .expected files")
    options = parser.parse_args()
    programs = sorted(HERE.glob("*/*.pl"))
    results = [passes(options.hornc.resolve(), program, options.update) for program in programs]
    print(f"{sum(results)} of {len(results)} programs are as expected")
    return 0 if all(results) else 1


if __name__ == "__main__":
    sys.exit(main())
