"""Checks that docs/builtins.md lists exactly the predicates that hornc defines.

With --update in place of the path of hornc, it writes that page instead: from the rows of the table
of built-ins with the `///` comments of their functions, and from the exports of the library with
their `%!` comments.
"""

import re
import subprocess
import sys
import tempfile
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent.parent
RUNTIME = ROOT / "runtime"
LIBRARY = ROOT / "library"
PAGE = ROOT / "docs" / "builtins.md"

INTRODUCTION = """# Built-in and library predicates

Everything here needs no import unless its section says so. A program's own definition wins over any
predicate that ISO does not define. In a mode, `+` is given, `-` is a result, `?` is either, `@` is not
bound further, `:` is a goal and `!` is changed in place. `name//N` is a grammar rule. Where
several modes are listed, one with `=` holds if that argument is of its type, and `~` is a result that
may also be given, as any text that means the same. A result's `T` is of the same type as the input's,
and `G` is ground if the inputs are.

`tests/library/reference_test.py --update` writes this page from the sources.

The control constructs are `true/0`, `fail/0`, `false/0`, `!/0`, `,/2`, `;/2`, `->/2`, `*->/2`, `\\+/1`,
`call/1..N`, `:/2`, `catch/3` and `throw/1`.
"""

# The section for the files whose path below runtime/ starts so. The first match counts.
SECTIONS = {
    "Control and all answers": "interpreter/ solutions/ library/system/control "
    "library/system/bagof library/system/enumerate library/system/limits library/system/grammar",
    "Arithmetic": "builtins/arithmetic",
    "Sorting": "builtins/sorting library/system/predsort",
    "Global variables and assignment": "builtins/mutation database/globals",
    "Terms": "builtins/ library/system/terms library/system/length",
    "Atoms, strings and characters": "text/ library/system/text library/system/characters",
    "Clauses and loading": "database/ library/system/database library/system/consult "
    "library/system/listing",
    "Input and output": "io/ library/system/streams library/system/messages",
    "Attributed variables": "attributes/ library/system/attributes library/system/freeze",
    "Tabling": "library/tabling/ library/system/tabling",
    "Flags and the system": "system/ library/system/",
}

ROW = re.compile(r'HORNC_BUILTIN\(\s*"((?:\\.|[^"])+)",\s*(\w+),\s*"([^"]*)",\s*(\w+),')
FURTHER_MODES = re.compile(r'[^"()]*\.modes =((?:\s*"[^"]*")+)')
EXPORT = re.compile(r"(?:'([^']+)'|\(([^\s()]+)\)|(\w+|\{\}|[-+*/\\^<>=~:.?@#$&]+?))\s*(//?)(\d+)")
COMMENT = re.compile(r"^((?:%!.*\n)+)((?:%(?!!).*\n)*)", re.MULTILINE)


@dataclass(frozen=True)
class Entry:
    section: str
    indicator: str
    modes: str
    text: str


def section_of(path: Path) -> str:
    name = path.relative_to(ROOT).as_posix().removeprefix("runtime/")
    if path.is_relative_to(LIBRARY) and path.parent.name != "system":
        library = path.relative_to(LIBRARY).with_suffix("").as_posix()
        library = library if library.startswith("dcg/") else path.stem
        return f"library({library})" + ("" if path.parent == LIBRARY else ", by import")
    matches = (title for title, starts in SECTIONS.items() if name.startswith(tuple(starts.split())))
    return next(matches, "Flags and the system")


def unescaped(text: str) -> str:
    return text.replace("\\\\", "\\")


def builtins(path: Path) -> Iterator[Entry]:
    source = path.read_text()
    for row in ROW.finditer(source):
        name, function, signature, kind = row.groups()
        comment = re.search(rf"((?:^///.*\n)+)(?:bool|Next) {function}\(", source, re.MULTILINE)
        text = " ".join(comment[1].replace("///", "").split()) if comment else ""
        arity = len(signature.split(",")) if signature else 0
        modes = signature if kind == "control" else f"{signature} is {kind}".removeprefix(" is ")
        if further := FURTHER_MODES.match(source, row.end()):
            modes = "".join(re.findall('"([^"]*)"', further[1]))
        yield Entry(section_of(path), f"{unescaped(name)}/{arity}", modes, text)


def header_arity(arguments: str) -> int:
    while (simpler := re.sub(r"\([^()]*\)|\[[^\[\]]*\]", "", arguments)) != arguments:
        arguments = simpler
    return len(arguments.split(",")) if arguments else 0


def documented(source: str) -> dict[str, tuple[str, str]]:
    """The modes and the text for each indicator that has a `%!` line."""
    found: dict[str, tuple[str, str]] = {}
    for headers, prose in COMMENT.findall(source):
        text = " ".join(re.sub(r"^%( +@mode .*)?", "", prose, flags=re.MULTILINE).split())
        for line in headers.splitlines():
            header = line.removeprefix("%!").strip().removesuffix(".")
            head, _, determinism = header.rpartition(" is ") if " is " in header else (header, "", "")
            slashes = "//" if head.endswith("//") else "/"
            head = head.removesuffix("//")
            if infix := re.fullmatch(r"([-+?@:]\w+) (\S+) ([-+?@:]\w+)", head):
                head = f"{infix[2]}({infix[1]}, {infix[3]})"
            if prefix := re.fullmatch(r"([^\s(]+) ([-+?@:]\w+)", head):
                head = f"{prefix[1]}({prefix[2]})"
            if parts := re.fullmatch(r"'?(.+?)'?(?:\((.*)\))?", head):
                arguments = parts[2] or ""
                modes = f"{arguments} is {determinism}".removeprefix(" is ").removesuffix(" is ")
                found.setdefault(f"{parts[1]}{slashes}{header_arity(arguments)}", (modes, text))
    return found


def exports(path: Path, section: str) -> Iterator[Entry]:
    source = path.read_text()
    header = re.search(r"^:- module\([^,]+,\s*\[(.*?)\]\s*\)\.", source, re.MULTILINE | re.DOTALL)
    if header is None:
        return
    for part in re.findall(r"^:- reexport\(library\(([\w/]+)\)\)\.", source, re.MULTILINE):
        yield from exports(LIBRARY / f"{part}.pl", section)
    comments = documented(source)
    listed = re.sub(r"\bop\(\d+, \w+, .*?\)|%.*", "", header[1])
    for quoted, bracketed, bare, slashes, arity in EXPORT.findall(listed):
        indicator = f"{quoted or bracketed or bare}{slashes}{arity}"
        yield Entry(section, indicator, *comments.get(indicator, ("", "")))


def public_entries() -> list[Entry]:
    sources = sorted([*RUNTIME.rglob("*.cpp"), *LIBRARY.rglob("*.cpp")])
    entries = [entry for path in sources for entry in builtins(path)]
    # Deeper folders hold the parts of a library, which are public only if it re-exports them.
    libraries = sorted([*LIBRARY.glob("*.pl"), *LIBRARY.glob("*/*.pl")])
    files = [path for path in libraries if path.parent.name != "tools"]
    entries += [entry for path in files for entry in exports(path, section_of(path))]
    return [entry for entry in entries if not entry.indicator.startswith("$")]


def evaluables() -> str:
    arities = {"nullary": 0, "unary": 1, "binary": 2}
    source = (RUNTIME / "arithmetic" / "evaluables.cpp").read_text()
    rows = re.findall(r'(nullary|unary|binary)<.*?>\("((?:\\.|[^"])+)"', source)
    names = sorted({f"{unescaped(name)}/{arities[kind]}" for kind, name in rows})
    return "## Evaluable functors\n\n" + ", ".join(f"`{name}`" for name in names) + "\n"


def page(entries: list[Entry]) -> str:
    libraries = sorted({entry.section for entry in entries} - set(SECTIONS))
    parts = [INTRODUCTION]
    for section in [*SECTIONS, *libraries]:
        rows = [f"## {section}\n", "| predicate | modes | meaning |", "| --- | --- | --- |"]
        previous = ""
        for entry in (entry for entry in entries if entry.section == section):
            text = "As above." if entry.text and entry.text == previous else entry.text
            previous = entry.text
            cells = [f"`{entry.indicator}`", f"`{entry.modes}`" if entry.modes else "", text]
            rows.append("| " + " | ".join(cell.replace("|", "\\|") for cell in cells) + " |")
        parts.append("\n".join(rows) + "\n")
    return "\n".join([*parts, evaluables()])


def undefined(executable: str, indicators: list[str]) -> str:
    """What hornc says of those that it cannot find without an import."""
    facts = []
    for indicator in indicators:
        name, _, arity = indicator.rpartition("/")
        escaped = name.replace("\\", "\\\\")
        facts.append(f"listed('{escaped}', {arity}).\n")
    goal = "forall((listed(N,A), functor(H,N,A), \\+ predicate_property(H, defined)), writeln(N/A))"
    with tempfile.TemporaryDirectory() as scratch:
        program = Path(scratch) / "listed.pl"
        program.write_text("".join(facts))
        command = [executable, "run", "--interpret", str(program), "-g", goal]
        return subprocess.run(command, stdout=subprocess.PIPE, text=True, check=True).stdout


def faults(executable: str, entries: list[Entry]) -> Iterator[str]:
    listed = set(re.findall(r"^\| `([^`]+)` \|", PAGE.read_text(), re.MULTILINE))
    defined = {entry.indicator for entry in entries}
    for indicator in sorted(defined ^ listed):
        state = "missing from" if indicator in defined else "not defined, but in"
        yield f"{indicator} is {state} {PAGE.name}: run {Path(__file__).relative_to(ROOT)} --update"
    visible = [entry.indicator for entry in entries if not entry.section.endswith("by import")]
    yield from (f"{name} is defined twice" for name, count in Counter(visible).items() if count > 1)
    predicates = [indicator for indicator in visible if not re.search(r"\w//\d+$", indicator)]
    yield from (f"{name} cannot be called" for name in undefined(executable, predicates).split())


def main() -> int:
    entries = public_entries()
    if sys.argv[1] == "--update":
        PAGE.write_text(page(entries))
        for entry in entries:
            if not entry.text:
                print(f"{entry.indicator} has no comment")
        return 0
    found = list(faults(sys.argv[1], entries))
    print(*found, f"{len(entries)} predicates", sep="\n")
    return 1 if found else 0


if __name__ == "__main__":
    sys.exit(main())
