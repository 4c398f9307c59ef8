"""Builds projects that use hornc, outside the checkout, in each way that users can get it.

Usage: consume.py BUILD_FOLDER WAY COMPILER BUILD_TYPE GENERATOR [CMAKE_OPTION...]
"""

import os
import re
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
SOURCE_FOLDERS = ("analysis", "cmake", "codegen", "docs", "driver", "frontend", "library", "runtime")


def run(*command: str | Path, folder: Path | None = None) -> str:
    result = subprocess.run(
        command, cwd=folder, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True
    )
    if result.returncode != 0:
        sys.exit(f"{' '.join(map(str, command))}\n{result.stdout}")
    return result.stdout


def expect(actual: object, expected: object) -> None:
    if actual != expected:
        sys.exit(f"expected {expected!r}, got {actual!r}")


@dataclass(frozen=True)
class Trial:
    hornc_build: Path
    scratch: Path
    compiler: str
    options: list[str]

    def build(self, source: Path, *options: str) -> Path:
        folder = self.scratch / f"{source.name}-build"
        run("cmake", "-S", source, "-B", folder, *self.options, *options)
        rebuild(folder)
        return folder

    def install_and_move(self) -> Path:
        run("cmake", "--install", self.hornc_build, "--prefix", self.scratch / "installed")
        return (self.scratch / "installed").rename(self.scratch / "moved here")

    def copy_hornc(self, name: str) -> Path:
        # Only here: with a base folder, ccache garbles dependencies whose paths have blanks.
        os.environ["CCACHE_BASEDIR"] = str(self.scratch)
        copy = self.scratch / name
        for folder in SOURCE_FOLDERS:
            shutil.copytree(ROOT / folder, copy / folder)
        shutil.copy(ROOT / "CMakeLists.txt", copy)
        return copy

    def build_sample_after(self, lines: str, *options: str) -> None:
        """Builds and tests the sample project, inside one whose `lines` provide hornc."""
        outer = self.scratch / "outer"
        shutil.copytree(ROOT / "samples/access_policy", outer / "sample")
        (outer / "CMakeLists.txt").write_text(
            "cmake_minimum_required(VERSION 3.25)\nproject(outer LANGUAGES CXX)\n"
            f"enable_testing()\n{lines}\nadd_subdirectory(sample)\n"
        )
        folder = self.build(outer, *options)
        run("ctest", "--test-dir", folder, "--output-on-failure", "--no-tests=error")


def rebuild(folder: Path) -> list[str]:
    """Gives what was translated and compiled."""
    log = run("cmake", "--build", folder, "--parallel", str(len(os.sched_getaffinity(0))))
    steps = re.findall(r"Compiling Prolog for (\w+)|Building CXX object .*/(\w+\.cpp)", log)
    return sorted(prolog or cpp for prolog, cpp in steps)


def edit(path: Path, old: str, new: str) -> None:
    path.write_text(path.read_text().replace(old, new))


def installed(trial: Trial) -> None:
    trial.build_sample_after("", f"-DCMAKE_PREFIX_PATH={trial.install_and_move()}")


def released(trial: Trial) -> None:
    """The C++ hosts of the first release build by their own CMake files, and by hand."""
    prefix, sources = trial.install_and_move(), ROOT / "tests/released"
    folder = trial.build(sources / "access_policy", f"-DCMAKE_PREFIX_PATH={prefix}")
    expect(run(folder / "gatekeeper"), (sources / "access_policy/expected.txt").read_text())

    folder = trial.build(sources / "embedding", f"-DCMAKE_PREFIX_PATH={prefix}")
    expect(run(folder / "app"), "144\nb\nc\n")
    libraries = "-lhornc_runtime -lhornc_reader -lgmp -lboost_context -lutf8proc -pthread".split()
    objects = sorted(folder.glob("CMakeFiles/*.dir/**/*.o"))
    run(trial.compiler, *objects, f"-L{prefix}/lib", *libraries, "-o", folder / "by_hand")
    expect(run(folder / "by_hand"), "144\nb\nc\n")


def incremental(trial: Trial) -> None:
    """An edit rebuilds just what it must."""
    source = Path(shutil.copytree(ROOT / "tests/package/project", trial.scratch / "my project"))
    folder = trial.build(source, f"-DCMAKE_PREFIX_PATH={trial.install_and_move()}")
    expect(run(folder / "client"), "144 109\n")
    expect(run(folder / "tool"), "2\n")
    expect("1 passed, 0 failed" in run("ctest", "--test-dir", folder, "--verbose"), True)
    expect(rebuild(folder), [])

    edit(source / "routes/tariff.pl", "100", "200")
    expect(rebuild(folder), ["routes", "routes.cpp"])
    expect(run(folder / "client"), "144 209\n")
    expect(rebuild(folder), [])

    (source / "geometry/geometry.pl").touch()
    expect(rebuild(folder), ["routes", "shapes"])

    edit(source / "routes/routes.pl", "[toll/2]", "[toll/2, base_toll/1]")
    expect(rebuild(folder), ["app.cpp", "routes", "routes.cpp", "routes_exports.cpp"])


# Make compiles in a subproject's own binary folder. With that at hornc/build, the commands are
# those of the main build, so ccache has every object already.
def subdirectory(trial: Trial) -> None:
    hornc = trial.copy_hornc("hornc")
    trial.build_sample_after(f"add_subdirectory({hornc} {hornc}/build)")


def fetched(trial: Trial) -> None:
    origin, hornc = trial.copy_hornc("origin"), trial.scratch / "hornc"
    (origin / "build").mkdir()  # FetchContent needs the binary folder to survive the cloning.
    (origin / "build/.keep").touch()
    git = ["git", "-c", "user.name=test", "-c", "user.email=", "-c", "commit.gpgsign=false"]
    for step in (["init", "-b", "main"], ["add", "."], ["commit", "-m", "Copy"]):
        run(*git, *step, folder=origin)
    trial.build_sample_after(
        "include(FetchContent)\n"
        f"FetchContent_Declare(hornc GIT_REPOSITORY {origin.as_uri()} GIT_TAG main\n"
        f"  SOURCE_DIR {hornc} BINARY_DIR {hornc}/build)\n"
        "FetchContent_MakeAvailable(hornc)"
    )


def cross(trial: Trial) -> None:
    """Given a hornc for the host, only the runtime is built."""
    hornc = trial.copy_hornc("hornc")
    trial.build_sample_after(
        f"add_subdirectory({hornc} {hornc}/build)",
        "-DCMAKE_SYSTEM_NAME=Linux",
        f"-DHORNC_EXECUTABLE={trial.hornc_build}/bin/hornc",
    )
    expect((hornc / "build/bin/hornc").exists(), False)


def debian(trial: Trial) -> None:
    """The unpacked package compiles a program by itself, and a library with pkg-config."""
    run("cpack", "--config", trial.hornc_build / "CPackConfig.cmake", folder=trial.scratch)
    [package] = trial.scratch.glob("*.deb")
    run("dpkg-deb", "--extract", package, trial.scratch)
    prefix, program = trial.scratch / "usr", trial.scratch / "program"
    expect((prefix / "share/man/man1/hornc.1").exists(), True)

    run(prefix / "bin/hornc", "build", ROOT / "samples/hanoi.pl", "-o", program)
    expect(run(program), (ROOT / "samples/hanoi.out").read_text())

    project, generated = ROOT / "tests/package/project", trial.scratch / "generated"
    for module in ("geometry", "routes"):
        source = project / module / f"{module}.pl"
        run(prefix / "bin/hornc", "emit", source, "-I", project / "geometry", "-o", generated)
    flags = run("pkg-config", "--cflags", "--libs", prefix / "lib/pkgconfig/hornc.pc").split()
    sources = [project / "app.cpp", *generated.glob("*.cpp")]
    run(trial.compiler, "-std=c++20", f"-I{generated}", *sources, *flags, "-o", program)
    expect(run(program), "144 109\n")


WAYS: list[Callable[[Trial], None]] = [
    installed,
    released,
    incremental,
    subdirectory,
    fetched,
    cross,
    debian,
]


def main() -> None:
    build, way, compiler, build_type, generator, *options = sys.argv[1:]
    options += [f"-DCMAKE_CXX_COMPILER={compiler}", f"-DCMAKE_BUILD_TYPE={build_type}"]
    options += ["-G", {"make": "Unix Makefiles", "ninja": "Ninja"}[generator]]
    with tempfile.TemporaryDirectory() as scratch:
        trial = Trial(Path(build), Path(scratch), compiler, options)
        {function.__name__: function for function in WAYS}[way](trial)


if __name__ == "__main__":
    main()
