"""Follows docs/tutorial.md with an installed hornc: writes its files, and runs its commands.

A block that follows a line such as `name.pl`: is that file. In a console block, each command must
print the lines below it, where `...` stands for any lines. It must fail if they show an error.

Usage: tutorial.py BUILD_FOLDER
"""

import os
import re
import subprocess
import sys
import tempfile
from pathlib import Path

PAGE = Path(__file__).resolve().parents[2] / "docs/tutorial.md"
BLOCK = re.compile(r"(?:^`([\w.]+)`:\n\n)?^```(\w+)\n(.*?)^```", re.MULTILINE | re.DOTALL)
STEP = re.compile(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", re.MULTILINE)


def passes(command: str, shown: str, folder: Path) -> bool:
    result = subprocess.run(
        command, shell=True, cwd=folder, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True
    )
    lines = shown.splitlines(keepends=True)
    pattern = "".join(r"(?:.*\n)*" if line == "...\n" else re.escape(line) for line in lines)
    if re.fullmatch(pattern, result.stdout) and (result.returncode != 0) == ("error:" in shown):
        return True
    print(f"$ {command}\n{result.stdout}(status {result.returncode}) where the page has\n{shown}")
    return False


def main() -> int:
    results = []
    with tempfile.TemporaryDirectory() as scratch:
        prefix, folder = Path(scratch) / "prefix", Path(scratch) / "work"
        folder.mkdir()
        install = ["cmake", "--install", sys.argv[1], "--prefix", str(prefix)]
        subprocess.run(install, stdout=subprocess.DEVNULL, check=True)
        os.environ["PATH"] = f"{prefix / 'bin'}:{os.environ['PATH']}"
        os.environ["HORNC_CACHE_DIR"] = f"{scratch}/cache"
        for name, language, text in BLOCK.findall(PAGE.read_text()):
            if name:
                (folder / name).write_text(text)
            elif language == "console":
                results += [passes(command, shown, folder) for command, shown in STEP.findall(text)]
    print(f"{sum(results)} of {len(results)} commands do as the page says")
    return 0 if results and all(results) else 1


if __name__ == "__main__":
    sys.exit(main())
