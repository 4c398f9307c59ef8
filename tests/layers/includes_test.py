"""No two folders include each other, directly or round a circle.

The build keeps the layers apart. This also covers the folders within a layer.
"""

import graphlib
import itertools
import re
import sys
from collections import defaultdict
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
SOURCE_FOLDERS = ("analysis", "codegen", "driver", "frontend", "library", "runtime")
INCLUDE = re.compile(r'^#include "([^"]+)"', re.MULTILINE)


def header_named(name: str) -> Path | None:
    paths = (ROOT / name, ROOT / "runtime/include" / name)
    return next((path for path in paths if path.is_file()), None)


def main() -> None:
    # For each folder, the folders that it includes, each with one example.
    uses: dict[Path, dict[Path, str]] = defaultdict(dict)
    for folder in SOURCE_FOLDERS:
        for source in sorted((ROOT / folder).rglob("*.[ch]pp")):
            for name in INCLUDE.findall(source.read_text()):
                header = header_named(name)
                if header is not None and header.parent != source.parent:
                    uses[source.parent][header.parent] = f"{source.relative_to(ROOT)}: {name}"
    if ROOT / "runtime/core" not in uses[ROOT / "runtime/database"]:
        sys.exit("the includes were not found")
    try:
        graphlib.TopologicalSorter(uses).prepare()
    except graphlib.CycleError as error:
        steps = itertools.pairwise(reversed(error.args[1]))
        sys.exit("\n".join(["folders include each other:", *(uses[a][b] for a, b in steps)]))


if __name__ == "__main__":
    main()
