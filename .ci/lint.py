"""Checks the given files, or the whole tree: clang-format, clang-tidy, mypy and shellcheck.

clang-tidy is made quick in three ways. System headers are precompiled, a plugin keeps the checks
out of them, and a file that has passed is skipped until it or something that it includes changes.
"""

import argparse
import functools
import hashlib
import json
import os
import re
import shlex
import subprocess
import sys
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
CACHE = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "hornc-lint"
LLVM_HEADERS = "/usr/lib/llvm-19/include"
LANGUAGE = ["-std=c++20", "-Wall", "-Wextra"]
DEFAULT_FLAGS = [f"-I{ROOT}", f"-I{ROOT}/runtime/include", f"-isystem{LLVM_HEADERS}"]
# The precompiled header has settled the macros of fmt and GoogleTest.
KEPT_FLAG = re.compile("-I|-isystem|-D(?!FMT_|GTEST_)")
INCLUDE = re.compile(r'^\s*#\s*include\s*(["<])([^">]+)', re.MULTILINE)


def passes(command: Sequence[str | Path]) -> bool:
    """Runs a checker, showing its output only if it fails."""
    result = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, errors="replace")
    if result.returncode != 0:
        print(result.stdout + result.stderr, end="", flush=True)
    return result.returncode == 0


def digest(*parts: str) -> str:
    return hashlib.sha256("\0".join(parts).replace(str(ROOT), "").encode()).hexdigest()[:32]


def compile_once(suffix: str, text: str, flags: Sequence[str], salt: str) -> Path:
    """Compiles C++ text into the cache, unless it is there already."""
    output = CACHE / (digest(text, *flags, salt) + suffix)
    if not output.exists():
        source = output.with_suffix(".source")
        source.write_text(text)
        partial = output.with_suffix(f".{os.getpid()}")
        subprocess.run(["clang++-19", *LANGUAGE, *flags, source, "-o", partial], check=True)
        partial.rename(output)
    return output


def compile_flags(build: Path) -> dict[Path, list[str]]:
    """The include paths and definitions of each file that the build compiles."""
    flags: dict[Path, list[str]] = {}
    for entry in json.loads((build / "compile_commands.json").read_text()):
        words = shlex.split(entry["command"].replace("-isystem ", "-isystem"))
        flags[Path(entry["file"])] = [word for word in words if KEPT_FLAG.match(word)]
    return flags


@functools.cache
def text_of(path: Path) -> str:
    return path.read_text(errors="replace")


def with_includes(source: Path, flags: Sequence[str]) -> list[Path]:
    """The file and the headers that it includes, other than the system's."""
    folders = [Path(flag[2:]) for flag in flags if flag.startswith("-I")]
    found = [source]
    for path in found:
        for _, name in INCLUDE.findall(text_of(path)):
            headers = [(folder / name).resolve() for folder in [path.parent, *folders]]
            found += [header for header in headers if header.is_file() and header not in found]
    return found


class Tidy:
    """clang-tidy, with what it needs to be quick."""

    def __init__(self, build: Path) -> None:
        CACHE.mkdir(parents=True, exist_ok=True)
        self.flags = compile_flags(build)
        # A precompiled header is refused once a header in it has been upgraded.
        system = str(Path("/usr/include").stat().st_mtime)
        self.salt = digest(text_of(ROOT / ".clang-tidy"), system)
        headers = sorted((ROOT / "cmake/precompiled").glob("*.hpp"))
        includes = [line for h in headers for line in re.findall("#include <.*>\n", text_of(h))]
        self.precompiled = compile_once(
            ".pch", "".join(includes), ["-xc++-header", "-fpch-instantiate-templates"], system
        )
        self.plugin = compile_once(
            ".so",
            text_of(ROOT / ".ci/own_code_only.cpp"),
            ["-xc++", "-shared", "-fPIC", f"-isystem{LLVM_HEADERS}"],
            system,
        )

    def check(self, source: Path) -> bool:
        flags = self.flags.get(source, DEFAULT_FLAGS)
        texts = map(text_of, with_includes(source, flags))
        passed = CACHE / (digest(self.salt, str(source), *flags, *texts) + ".passed")
        if passed.exists():
            return True
        language = "-xc++" if source.suffix == ".cpp" else "-xc++-header"
        command = ["clang-tidy-19", "--quiet", f"--load={self.plugin}", str(source), "--", language]
        if not passes([*command, *LANGUAGE, *flags, "-include-pch", self.precompiled]):
            return False
        passed.touch()
        return True


def project_files() -> list[Path]:
    listing = ["git", "ls-files", "-z", "--cached", "--others", "--exclude-standard"]
    names = subprocess.check_output(listing, cwd=ROOT, text=True).split("\0")
    living = [name for name in names if not name.startswith("tests/released/")]
    return [ROOT / name for name in living if (ROOT / name).is_file()]


def is_shell_script(path: Path) -> bool:
    return path.suffix == ".sh" or path in (ROOT / "dev", ROOT / ".ci/run")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--build", type=Path, default=ROOT / "build", help="a configured build")
    parser.add_argument("--format", action="store_true", help="reformat the C++ instead")
    parser.add_argument("paths", nargs="*", type=Path, help="files or folders")
    options = parser.parse_args()

    chosen = [path.resolve() for path in options.paths]
    for path in chosen:
        if not path.exists():
            parser.error(f"no such file: {path}")
    files = [f for f in project_files() if any(map(f.is_relative_to, chosen or [ROOT]))]
    cpp = [f for f in files if f.suffix in (".cpp", ".hpp")]
    if options.format:
        return 0 if not cpp or passes(["clang-format-19", "-i", *cpp]) else 1

    results = [not cpp or passes(["clang-format-19", "--dry-run", "--Werror", *cpp])]
    results += [passes(["shellcheck", f]) for f in files if is_shell_script(f)]
    for folder in sorted({f.parent for f in files if f.suffix == ".py"}):
        mypy = ["mypy", "--strict", f"--cache-dir={CACHE / 'mypy'}"]
        results.append(passes([*mypy, *sorted(folder.glob("*.py"))]))
    # A header is checked with the sources that include it, unless it was asked for by name.
    if units := [f for f in cpp if f.suffix == ".cpp" or f in chosen]:
        with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
            results += pool.map(Tidy(options.build).check, units)
    print(f"lint: {'passed' if all(results) else 'FAILED'}")
    return 0 if all(results) else 1


if __name__ == "__main__":
    sys.exit(main())
