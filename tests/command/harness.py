"""What the tests of the command share: a scratch folder, and ways to call hornc in it."""

import os
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

HORNC = Path(sys.argv.pop(1)).resolve()
HELLO = ":- initialization(main).\nmain :- write(hello), nl.\n"

Result = subprocess.CompletedProcess[str]


class CommandTest(unittest.TestCase):
    """The folders' names have blanks and shell characters in them."""

    def setUp(self) -> None:
        scratch = tempfile.TemporaryDirectory(prefix="it's a $(test) ")
        self.addCleanup(scratch.cleanup)
        self.root = Path(scratch.name)
        self.folder, self.temporary = self.root / "work", self.root / "tmp"
        self.folder.mkdir()
        self.temporary.mkdir()
        self.environment = os.environ | {
            "TMPDIR": str(self.temporary),
            "HORNC_CACHE_DIR": str(self.root / "cache"),
        }

    def tearDown(self) -> None:
        self.assertEqual(list(self.temporary.iterdir()), [], "temporary files were left")

    def write(self, name: str, text: str) -> Path:
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text)
        return path

    def script(self, name: str, body: str) -> str:
        """A stand-in for the C++ compiler, as a value for CXX."""
        self.write(name, f"#!/bin/sh\n{body}\n").chmod(0o755)
        return f"./{name}"

    def files(self) -> list[str]:
        return sorted(path.name for path in self.folder.iterdir())

    def call(self, *command: str | Path, status: int = 0, text: str = "", **extra: str) -> Result:
        result = subprocess.run(
            command,
            cwd=self.folder,
            env=self.environment | extra,
            input=text,
            capture_output=True,
            timeout=120,
            text=True,
        )
        self.assertEqual(result.returncode, status, result.stdout + result.stderr)
        return result

    def hornc(self, *arguments: str, status: int = 0, text: str = "", **extra: str) -> Result:
        return self.call(HORNC, *arguments, status=status, text=text, **extra)
