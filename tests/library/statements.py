"""What the sources state of each public predicate: in rows, `%!` headers and `@mode` lines.

Only predicates that are safe to call with arbitrary arguments are given: those that, by the names
in their text, cannot reach a built-in that acts outside the machine and its current folder.
"""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from reference_test import FURTHER_MODES, LIBRARY, ROOT, ROW, RUNTIME, exports, unescaped

# The built-ins with effects that may be called. A new file has to be added here by hand.
CONTAINED = re.compile(
    r"runtime/(arithmetic|attributes|builtins|text)/"
    r"|runtime/io/(character_builtins|format|messages|open|properties|read|syntax|write_builtins)\."
    r"|runtime/interpreter/(clause_builtins|control_builtins|grammar|properties|solutions)\."
    r"|runtime/(system/flags|system/reflection|database/globals)\."
    r"|library/clp/"
)
NEVER_CALLED = {"halt", "abort"}
CLAUSE = re.compile(r"^[a-z'].*(?:\n+[ \t].*)*", re.MULTILINE)
WORD = re.compile(r"[$\w]+")
KNOWN_UNSAFE = {"shell", "tmp_file", "delete_directory_and_contents", "link_file", "consult"}
PURE_TRAITS = {"plain", "makes_atoms"}


@dataclass(frozen=True)
class Mode:
    parameters: tuple[str, ...]  # each a sign and a type; in a header, a sign and a name
    determinism: str

    @staticmethod
    def parse(text: str) -> "Mode":
        parameters, _, determinism = f" {text}".partition(" is ")
        return Mode(tuple(re.findall(r"[^,\s][^,]*", parameters)), determinism.split(" ")[0])


@dataclass(frozen=True)
class Statement:
    name: str
    general: Mode  # the signature of a row, or a header
    further: tuple[Mode, ...]
    is_row: bool
    is_pure: bool

    @property
    def arity(self) -> int:
        return len(self.general.parameters)


def quoted(name: str) -> str:
    return "'" + name.replace("\\", "\\\\").replace("'", "\\'") + "'"


def rows(path: Path) -> Iterator[Statement]:
    source = path.read_text()
    for row in ROW.finditer(source):
        name, _, signature, kind = row.groups()
        traits = set(re.findall(r"\w+", re.split(r"[,)]", source[row.end() :], maxsplit=1)[0]))
        listed = FURTHER_MODES.match(source, row.end())
        further = "".join(re.findall('"([^"]*)"', listed[1])).split(";") if listed else []
        general = Mode.parse(f"{signature} is {'nondet' if kind == 'control' else kind}")
        is_pure = kind != "control" and traits <= PURE_TRAITS
        yield Statement(unescaped(name), general, tuple(map(Mode.parse, further)), True, is_pure)


def headers(path: Path) -> Iterator[Statement]:
    source = path.read_text()
    for entry in exports(path, ""):
        name, _, arity = entry.indicator.rpartition("/")
        general = Mode.parse(entry.modes if int(arity) else f" is {entry.modes}")
        if name.endswith("/") or len(general.parameters) != int(arity):
            continue
        blocks = re.findall(rf"((?:^% +@mode .*\n)+)'?{re.escape(name)}'?\(", source, re.MULTILINE)
        lines = [line for block in blocks for line in re.findall("@mode (.*)", block)]
        further = [mode for mode in map(Mode.parse, lines) if len(mode.parameters) == int(arity)]
        is_pure = bool(further) and not any("with effects" in line for line in lines)
        yield Statement(name, general, tuple(further), False, is_pure)


def callers_of(names: set[str]) -> set[str]:
    """The names, and those of the library's predicates whose text leads to one of them."""
    callers: defaultdict[str, set[str]] = defaultdict(set)
    for path in LIBRARY.rglob("*.pl"):
        text = re.sub(r"(?m)^%.*", "", path.read_text())
        clauses = [WORD.findall(clause) for clause in CLAUSE.findall(text)]
        exported = WORD.findall(text.partition("]).")[0])
        private = {words[0]: f"{path}:{words[0]}" for words in clauses if words[0] not in exported}
        for head, *body in clauses:
            for name in body:
                callers[private.get(name, name)].add(private.get(head, head))
    reached, pending = set(names), list(names)
    while pending:
        new = callers[pending.pop()] - reached
        reached |= new
        pending += new
    return reached


def safe_statements() -> list[Statement]:
    sources = sorted([*RUNTIME.rglob("*.cpp"), *LIBRARY.rglob("*.cpp")])
    table = [(path.relative_to(ROOT).as_posix(), row) for path in sources for row in rows(path)]
    outside = {row.name for path, row in table if not row.is_pure and not CONTAINED.match(path)}
    unsafe = callers_of(outside | NEVER_CALLED)
    if missed := KNOWN_UNSAFE - unsafe:
        raise RuntimeError(f"the search for unsafe predicates missed {missed}")
    libraries = sorted([*LIBRARY.glob("*.pl"), *LIBRARY.glob("system/*.pl")])
    statements = [row for _, row in table] + [each for path in libraries for each in headers(path)]
    # A private predicate trusts its callers, unless it has modes for the checker.
    public = [each for each in statements if each.further or not each.name.startswith("$")]
    return [each for each in public if each.name not in unsafe]
