"""Builds batches in little time: the runtime's header is precompiled once for each level."""

import json
import os
import re
import shlex
import subprocess
import zlib
from pathlib import Path

# hornc's level, then the C++ compiler's. Faults of hornc's passes show at any level of the latter.
# A batch is a large program, so only at -O3 does it get all that a small one would.
LEVELS = {
    "optimised": ("-O3", "-O0"),
    "budgeted": ("-O2", "-O0"),
    "profiled": ("-O2", "-O0"),
    "-O0": ("-O0", "-O0"),
    "-O2": ("-O3", "-O2"),
}


class BuildError(Exception):
    pass


def arbitrary_profile(text: str) -> str:
    """Calls two in three of the names in a text hot, whatever their arity."""
    names = {name for name in re.findall(r"\b[a-z]\w*", text) if zlib.crc32(name.encode()) % 3}
    figures = {"calls": 0, "open_exits": 0, "own_seconds": 0, "total_seconds": 0, "callers": [0]}
    rows = [
        {"module": "user", "name": name, "arity": arity, **figures}
        for name in sorted(names)
        for arity in range(7)
    ]
    # Each is taken for a caller of the one predicate that has all the calls.
    busy = {**rows[0], "name": "busy", "calls": 1, "callers": list(range(len(rows) + 1))}
    return json.dumps({"format": "hornc profile", "version": 1, "predicates": [busy, *rows]})


class Compiler:
    def __init__(self, hornc: Path, scratch: Path) -> None:
        self.hornc = hornc
        self.scratch = scratch
        self.flags: dict[str, str] = {}

    def invoke(self, source: Path, level: str, flags: str, *options: str) -> str:
        """Leaves the executable beside the source, and returns what hornc said."""
        result = subprocess.run(
            [self.hornc, "build", level, *options, source, "-o", source.with_suffix("")],
            capture_output=True,
            text=True,
            errors="replace",
            env=os.environ
            | {
                "CXXFLAGS": f"{flags} {os.environ.get('CXXFLAGS', '')}",
                "HORNC_CACHE_DIR": str(self.scratch / "cache"),
            },
        )
        if result.returncode != 0:
            errors = re.findall(r"^.*(?:error:|hornc:|what\().*", result.stderr, re.MULTILINE)
            raise BuildError("\n".join([f"status {result.returncode}", *errors[:10]]))
        return result.stderr

    def precompile(self, cpp_level: str) -> str:
        """The flags for a level. The header is compiled by the command that hornc itself gives."""
        source = self.scratch / "probe.pl"
        source.write_text(":- initialization(true).\n")
        said = self.invoke(source, "-O2", cpp_level, "--verbose")
        command = shlex.split(next(line for line in said.splitlines() if " -c " in line))
        header = self.scratch / f"runtime{cpp_level}.hpp"
        header.write_text('#include "hornc/detail/generated.hpp"\n')
        options = command[: command.index("-c")]
        subprocess.run([*options, "-x", "c++-header", header, "-o", f"{header}.gch"], check=True)
        return f"{cpp_level} -include {shlex.quote(str(header))}"

    def build(self, source: Path, way: str) -> Path:
        level, cpp_level = LEVELS[way]
        if cpp_level not in self.flags:
            self.flags[cpp_level] = self.precompile(cpp_level)
        options = []
        if way == "profiled":
            profile = self.scratch / "profile.json"
            profile.write_text(arbitrary_profile(source.read_text()))
            options = [f"--profile={profile}"]
        self.invoke(source, level, self.flags[cpp_level], *options)
        return source.with_suffix("")
