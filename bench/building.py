"""What a build costs in CPU time and memory: from nothing, after an edit, and as a program grows."""

import os
import shutil
from collections.abc import Sequence
from operator import attrgetter
from pathlib import Path

from programs import BENCH, CLASSIC, Program
from report import table
from systems import BenchError, Command, Run, Workshop, run

COPIES = 10
PROJECT = """\
cmake_minimum_required(VERSION 3.20)
project(parsers CXX)
find_package(hornc REQUIRED)
hornc_add_executable(parsers SOURCES main.pl)
"""


def write_parsers(folder: Path, count: int) -> Path:
    """A program of so many copies of chat_parser, each in a module of its own."""
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir(parents=True)
    text = (CLASSIC / "chat_parser.pl").read_text().replace(":- include(common).", "")
    main = ""
    for copy in range(count):
        (folder / f"parser{copy}.pl").write_text(f":- module(parser{copy}, []).\n{text}")
        main += f":- use_module(parser{copy}).\n:- initialization(parser{copy}:benchmark(false)).\n"
    (folder / "main.pl").write_text(main)
    return folder / "main.pl"


def edit_one_clause(source: Path) -> None:
    text = source.read_text()
    if "verb_case(#(0,1,0))." not in text:
        raise BenchError("chat_parser.pl lacks the clause that is to be edited")
    source.write_text(text.replace("verb_case(#(0,1,0)).", "verb_case(#(0,1,1))."))


def building(workshop: Workshop, quick: bool) -> str:
    folder = workshop.folder / "building"
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir(parents=True)
    os.environ["HORNC_CACHE_DIR"] = str(folder / "cache")
    rows: list[list[str]] = []

    def hornc(source: Path) -> Command:
        return [workshop.hornc, "build", source, "-o", folder / "built", *workshop.hornc_flags]

    def least(commands: Sequence[Command], runs: int) -> list[Run]:
        """They take turns, each with an empty cache."""

        def afresh(command: Command) -> Run:
            shutil.rmtree(folder / "cache", ignore_errors=True)
            return run(command)

        turns = [[afresh(command) for command in commands] for _ in range(1 if quick else runs)]
        return [min(each, key=attrgetter("cpu_seconds")) for each in zip(*turns)]

    def compare(title: str, first: float, second: float, unit: str = "s") -> None:
        rows.append([title, f"{first:.2f} {unit}", f"{second:.2f} {unit}", f"{first / second:.2f}"])

    chat_parser = workshop.stage("hornc", Program(CLASSIC / "chat_parser.pl", 0)) / "main.pl"
    gplc: Command = ["gplc", "--no-top-level", chat_parser, "-o", folder / "built"]
    own, peer = least([hornc(chat_parser), gplc], 3)
    compare("chat_parser, and by gplc", own.cpu_seconds, peer.cpu_seconds)

    hello = folder / "hello.pl"
    hello.write_text(":- initialization(main).\nmain :- write('Hello, world'), nl.\n")
    own, peer = least([hornc(BENCH.parent / "samples/send_more.pl"), hornc(hello)], 3)
    compare("send_more, and hello world", own.cpu_seconds, peer.cpu_seconds)

    large = write_parsers(folder / "large", COPIES)
    one, many = least([hornc(write_parsers(folder / "small", 1)), hornc(large)], 1)
    compare(f"{COPIES} parsers, and one", many.cpu_seconds, one.cpu_seconds)
    compare("their largest process", many.peak_bytes / 1e6, one.peak_bytes / 1e6, "MB")
    edit_one_clause(large.with_name("parser3.pl"))
    compare("after an edit, and at first", run(hornc(large)).cpu_seconds, many.cpu_seconds)

    project = write_parsers(folder / "project", COPIES).parent
    (project / "CMakeLists.txt").write_text(PROJECT)
    run(["cmake", "--install", workshop.hornc.parent.parent, "--prefix", folder / "prefix"])
    settings = ["-GNinja", "-DCMAKE_BUILD_TYPE=Release", f"-DCMAKE_PREFIX_PATH={folder}/prefix"]
    run(["cmake", "-S", project, "-B", project / "build", *settings])
    first = run(["cmake", "--build", project / "build"])
    edit_one_clause(project / "parser3.pl")
    again = run(["cmake", "--build", project / "build"])
    compare("the same with CMake", again.cpu_seconds, first.cpu_seconds)
    return table("Building", ["", "first", "second", "ratio"], rows)
