"""Builds batches in little time: the runtime's header is precompiled once for each level."""

import os
import re
import shlex
import subprocess
from pathlib import Path

# hornc's level, then the C++ compiler's. Faults of hornc's passes show at any level of the latter.
LEVELS = {"optimised": ("-O2", "-O0"), "-O0": ("-O0", "-O0"), "-O2": ("-O2", "-O2")}


class BuildError(Exception):
    pass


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
            env=os.environ | {"CXXFLAGS": f"{flags} {os.environ.get('CXXFLAGS', '')}"},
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
        self.invoke(source, level, self.flags[cpp_level])
        return source.with_suffix("")
