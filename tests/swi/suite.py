#!/usr/bin/env python3
"""Runs SWI-Prolog's own unit tests with `hornc test --interpret`, and counts against swipl.

The tests are read from the Debian package swi-prolog-test. A file counts for no more tests than swipl
passes of it, and hornc has to reach three quarters of swipl's total.
"""

import argparse
import json
import re
import resource
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

SUITE = Path("/usr/lib/swi-prolog/test/Tests")
FOLDERS = ["core", "library", "tabling", "attvar", "db", "rational"]
SKIPPED = 77
SECONDS = 120
CPU_SECONDS = 15
REQUIRED_SHARE = 0.75


def output_of(command: list[str | Path], folder: Path) -> str:
    try:
        result = subprocess.run(
            command,
            cwd=folder,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            timeout=SECONDS,
            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_CPU, (CPU_SECONDS, CPU_SECONDS)),
        )
    except subprocess.TimeoutExpired as expired:
        return (expired.stdout or b"").decode(errors="replace") + "\nran out of time\n"
    return result.stdout.decode(errors="replace")


def passed_by_swipl(file: Path) -> int:
    output = output_of(["swipl", "-g", "ignore(run_tests)", "-t", "halt", file.name], file.parent)
    if counts := re.findall(r"^% (?:All )?([\d,]+) tests passed", output, re.MULTILINE):
        return int(counts[-1].replace(",", ""))
    return int(bool(re.search(r"^% test passed", output, re.MULTILINE)))


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("hornc", type=Path)
    parser.add_argument("names", nargs="*", help="run only the files whose names contain these")
    parser.add_argument("--logs", type=Path, help="keep what hornc prints, and swipl's counts, here")
    options = parser.parse_args()
    if not SUITE.is_dir() or shutil.which("swipl") is None:
        return SKIPPED

    with tempfile.TemporaryDirectory() as scratch:
        logs: Path = options.logs or Path(scratch)
        logs.mkdir(parents=True, exist_ok=True)
        known = logs / "swipl.json"
        wanted: dict[str, int] = json.loads(known.read_text()) if known.exists() else {}
        reached = total = 0
        for folder in (name for name in FOLDERS if (SUITE / name).is_dir()):
            copy = Path(shutil.copytree(SUITE / folder, Path(scratch, folder)))
            for file in sorted(copy.glob("test_*.pl")):
                name = f"{folder}.{file.stem}"
                if options.names and not any(part in name for part in options.names):
                    continue
                if name not in wanted:
                    wanted[name] = passed_by_swipl(file)
                    known.write_text(json.dumps(wanted))
                command = [options.hornc.resolve(), "test", "--interpret", "--dialect=swi", file.name]
                output = output_of(command, copy)
                (logs / f"{name}.log").write_text(output)
                summary = re.findall(r"^(\d+) passed, \d+ failed", output, re.MULTILINE)
                passed = min(int(summary[-1]), wanted[name]) if summary else 0
                if passed < wanted[name]:
                    print(f"{name}: {passed} of {wanted[name]}{'' if summary else ', no summary'}")
                reached += passed
                total += wanted[name]
    print(f"{reached} of the {total} tests that swipl passes")
    return 0 if reached >= REQUIRED_SHARE * total else 1


if __name__ == "__main__":
    sys.exit(main())
