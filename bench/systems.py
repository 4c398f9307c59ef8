"""Builds a program with one system, and runs it.

Each pair of system and program has a folder, where the sources are put together with hook.pl and
where the executable stays, for the next run and for profiling.
"""

import os
import re
import shlex
import shutil
import subprocess
import tempfile
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from programs import BENCH, CLASSIC, Program

# GNU Prolog has no collector and fixed areas. Their kilobytes must add up to under 2 GB.
GPLC_AREAS = {
    "GLOBALSZ": "1000000",
    "LOCALSZ": "400000",
    "TRAILSZ": "250000",
    "MAX_ATOM": "262144",
}
CPU_LIMIT_SECONDS = 120

Command = list[str | Path]


class BenchError(Exception):
    """A program could not be built, or did not run correctly."""


@dataclass(frozen=True)
class Run:
    output: str
    cpu_seconds: float
    wall_seconds: float
    peak_bytes: int


def run(command: Sequence[str | Path], limited: bool = False) -> Run:
    """Runs a command that must succeed. The time is that of user and system together."""
    if limited:
        command = ["prlimit", f"--cpu={CPU_LIMIT_SECONDS}", *command]
    with tempfile.TemporaryFile() as output, tempfile.TemporaryFile() as errors:
        start = time.perf_counter()
        process = subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=output, stderr=errors)
        _, status, usage = os.wait4(process.pid, 0)
        wall_seconds = time.perf_counter() - start
        process.returncode = os.waitstatus_to_exitcode(status)
        output.seek(0)
        errors.seek(0)
        text = output.read().decode(errors="replace")
        if process.returncode != 0:
            complaint = (text + errors.read().decode(errors="replace"))[-1000:]
            words = shlex.join(map(str, command))
            raise BenchError(f"{words} gave status {process.returncode}\n{complaint}")
    return Run(text, usage.ru_utime + usage.ru_stime, wall_seconds, usage.ru_maxrss * 1024)


def sources(system: str, program: Program) -> dict[str, str]:
    """The files that make up a program, starting from main.pl."""
    if system == "c++":
        return {"main.cpp": (BENCH / "native" / f"{program.name}.cpp").read_text()}
    files = {"main.pl": program.source.read_text(), "hook.pl": (BENCH / "hook.pl").read_text()}
    if program.first_goal != "true":
        files["hook.pl"] = files["hook.pl"].replace("main :- ", f"main :- {program.first_goal}, ", 1)
    folder = program.source.parent
    if folder == CLASSIC:
        files["common.pl"] = (CLASSIC / "common.pl").read_text()
    elif program.expected_answer() is not None:
        files["main.pl"] += "\n" + (BENCH / "repeat_top.pl").read_text()
    for solver in ("solver.pl", f"solver.{system}.pl"):
        if (folder / solver).exists():
            files["solver.pl"] = (folder / solver).read_text()
    if system == "swipl" and program.name == "chat_parser":
        # SWI-Prolog does not let a program define string/1.
        files["main.pl"] = re.sub(r"\bstring\(", "question(", files["main.pl"])
    return files


@dataclass(frozen=True)
class Workshop:
    hornc: Path
    hornc_flags: Sequence[str]
    folder: Path

    def stage(self, system: str, program: Program) -> Path:
        """Writes the sources, and drops whatever was built from other sources."""
        folder = self.folder / system / program.name
        files = {folder / name: text for name, text in sources(system, program).items()}
        if any(not path.exists() or path.read_text() != text for path, text in files.items()):
            shutil.rmtree(folder, ignore_errors=True)
            folder.mkdir(parents=True)
            for path, text in files.items():
                path.write_text(text)
        return folder

    def build(self, system: str, program: Program, interprets: bool = False) -> Command:
        """Gives the command that runs the program, once a count is added to it."""
        folder = self.stage(system, program)
        main, executable = folder / "main.pl", folder / program.name
        if system == "swipl":
            # These two programs rely on [] being an atom.
            mode = ["--traditional"] if program.name in ("reducer", "sdda") else []
            return ["swipl", *mode, "-O", "-q", "-f", "none", "--stack-limit=8g", main, "--"]
        if system == "hornc" and interprets:
            return [self.hornc, "run", "--interpret", main, "--"]
        if system == "hornc":
            run([self.hornc, "build", main, "-o", executable, *self.hornc_flags])
        elif system == "c++" and not executable.exists():
            compiler = shlex.split(os.environ.get("CXX", "c++"))
            run([*compiler, "-std=c++20", "-O2", folder / "main.cpp", "-o", executable])
        elif system == "gplc" and not executable.exists():
            run(["gplc", "--no-top-level", main, "-o", executable])
        return [executable]
