"""Checks `hornc explain`. After a deliberate change, --update rewrites explanations.txt."""

import shlex
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path
from xml.etree import ElementTree

HORNC = str(Path(sys.argv.pop(1)).resolve())
HERE = Path(__file__).resolve().parent
GOLDEN = HERE / "explanations.txt"


def explain(*options: str) -> subprocess.CompletedProcess[str]:
    return subprocess.run([HORNC, "explain", "family.pl", *options], cwd=HERE, text=True,
                          capture_output=True, timeout=120, check=False)


def transcript() -> str:
    """Runs each line of the golden file that starts with `$ ` as options."""
    parts = []
    for line in GOLDEN.read_text(encoding="utf-8").splitlines():
        if line.startswith("$ "):
            result = explain(*shlex.split(line[2:]))
            parts.append(f"{line}\n{result.stdout}{result.stderr}[status {result.returncode}]\n")
    return "\n".join(parts)


class ExplainTest(unittest.TestCase):
    maxDiff = None

    def test_text(self) -> None:
        self.assertEqual(transcript(), GOLDEN.read_text(encoding="utf-8"))

    def test_output_of_the_program_stays_out_of_the_picture(self) -> None:
        result = explain("--query", "X is 6 * 7, format('~d!', [X])", "--format=dot")
        self.assertTrue(result.stdout.startswith("digraph"))
        self.assertEqual(result.stderr, "42!")

    @unittest.skipUnless(shutil.which("dot"), "Graphviz is not installed")
    def test_text_stays_text_in_a_picture(self) -> None:
        with tempfile.TemporaryDirectory() as folder:
            picture = Path(folder) / "a $(tree).svg"
            self.assertEqual(explain("--query", "odd_name(X)", "-o", str(picture)).returncode, 0)
            texts = [node.text for node in ElementTree.parse(picture).findall(".//{*}text")]
        self.assertIn(r"""odd_name('a "quoted" \\N <b>&amp;</b>')""", texts)


if __name__ == "__main__":
    if "--update" in sys.argv:
        GOLDEN.write_text(transcript(), encoding="utf-8")
    else:
        unittest.main()
