"""Compares what the passes make of small programs with the files beside them.

NAME.pl names the passes to be shown in its line `% dumps:`. NAME.PASS.txt holds each dump, and
NAME.cpp.txt the functions and constants of the C++. With --update the files are written instead.
"""

import re
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

FOLDER = Path(__file__).resolve().parent
HORNC = Path(sys.argv.pop(1)).resolve()


def offered(option: str) -> list[str]:
    """The names that --dump or --disable takes."""
    command: list[str | Path] = [HORNC, "check", "none.pl", f"{option}=help"]
    refusal = subprocess.run(command, capture_output=True, text=True).stderr
    return re.findall(r"^  (\S+) ", refusal, re.MULTILINE)


def renumbered(dump: str) -> str:
    """Versions numbered as they are mentioned, so that one more does not change all the rest."""
    numbers: dict[str, int] = {}
    return re.sub(r"#\d+", lambda old: f"#{numbers.setdefault(old[0], len(numbers) + 1)}", dump)


def results_of(source: Path, *flags: str) -> dict[str, str]:
    passes = re.findall(r"^% dumps: (.*)", source.read_text(), re.MULTILINE)
    with tempfile.TemporaryDirectory() as scratch:
        # With --depfile the C++ stays as hornc prints it, whether or not it can call clang-format.
        command = [str(HORNC), "emit", source.name, "-o", scratch, f"--depfile={scratch}/rule"]
        command += ["--dialect=iso", "--parts=1", *(f"--dump={name}" for name in " ".join(passes).split()), *flags]
        dumps = subprocess.check_output(command, cwd=FOLDER, text=True)
        code = (Path(scratch) / f"{source.stem}.cpp").read_text()
    _, *parts = re.split(r"^% after (\S+)\n", dumps, flags=re.MULTILINE)
    texts = {name: renumbered(dump) for name, dump in zip(parts[::2], parts[1::2])}
    texts["cpp"] = code[code.index("\n// ", code.index("::unit_")) + 1 : code.index("\nconst Unit&")]
    return {f"{source.stem}.{name}.txt": text for name, text in texts.items()}


def all_results(*flags: str) -> dict[str, str]:
    sources = sorted(FOLDER.glob("*.pl"))
    return {name: text for source in sources for name, text in results_of(source, *flags).items()}


def golden_files() -> dict[str, str]:
    return {path.name: path.read_text() for path in FOLDER.glob("*.txt")}


def update() -> None:
    results = all_results()
    for name in golden_files().keys() - results.keys():
        (FOLDER / name).unlink()
    for name, text in results.items():
        (FOLDER / name).write_text(text)


class Golden(unittest.TestCase):
    maxDiff = None

    def test_results_are_as_recorded(self) -> None:
        recorded, results = golden_files(), all_results()
        advice = "If the change is meant, run `./dev golden` and commit the result."
        self.assertCountEqual(recorded, results, advice)
        for name, text in results.items():
            with self.subTest(name):
                self.assertEqual(recorded[name], text, advice)

    def test_every_pass_is_shown(self) -> None:
        shown = {name.split(".")[1] for name in golden_files()}
        self.assertEqual(shown, {*offered("--dump"), "cpp"})

    def test_losing_any_optimisation_shows(self) -> None:
        results = all_results()
        self.assertIn("indexing", offered("--disable"))
        for name in offered("--disable"):
            with self.subTest(name):
                self.assertFalse(all_results(f"--disable={name}") == results)


if "--update" in sys.argv:
    update()
else:
    unittest.main()
