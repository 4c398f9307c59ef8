"""Checks that docs/builtins.md lists exactly the predicates that hornc defines.

With --update in place of the path of hornc, it writes that page instead: from the rows of the table
of built-ins with the `///` comments of their functions, and from the exports of the library with
their `%!` comments.
"""

import re
import subprocess
import sys
import tempfile
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby
from pathlib import Path

from topics import TOPICS, Topic, topic_of_builtin, topic_of_library

ROOT = Path(__file__).resolve().parent.parent.parent
RUNTIME = ROOT / "runtime"
LIBRARY = ROOT / "library"
PAGE = ROOT / "docs" / "builtins.md"

INTRODUCTION = """# Built-in and library predicates

Everything here can be called without an import, unless its heading says "by import": then it needs
`:- use_module(library(NAME)).` A program's own definition wins over any predicate that ISO does not
define. `name/2` is a predicate of two arguments, and `name//2` a grammar rule of two.

The modes of a predicate have a sign for each argument, followed by its name or its type.

| Sign | The argument |
| --- | --- |
| `+` | must be given |
| `-` | is a result |
| `?` | may be given, or be a result |
| `@` | is only looked at, and is not bound further |
| `:` | is a goal, or otherwise belongs to the caller's module |
| `!` | is changed in place |
| `=` | is of that type, where several modes are listed and this one is to apply |
| `~` | is a result, but may also be given as any text that means the same |

As a type, `T` in a result is the type that the input has at its `T`, and `G` is ground if the inputs
are. After `is` stands the number of answers: `det` for one, `semidet` for none or one, `multi` for at
least one, and `nondet` for any number. `call/1..N` calls a goal with further arguments.

`tests/library/reference_test.py --update` writes this page from the sources.
"""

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
    """The heading of a library, or the path of a file of built-ins."""
    if path.suffix == ".pl" and path.parent.name != "system":
        library = path.relative_to(LIBRARY).with_suffix("").as_posix()
        library = library if library.startswith("dcg/") else path.stem
        return f"library({library})" + ("" if path.parent == LIBRARY else ", by import")
    return path.relative_to(ROOT).as_posix()


def topic_of(entry: Entry) -> Topic:
    library = re.match(r"library\((.*)\)", entry.section)
    if library:
        return topic_of_library(library[1])
    return topic_of_builtin(entry.indicator, entry.section)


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
    return "### Evaluable functors\n\n" + ", ".join(f"`{name}`" for name in names) + "\n"


def table(entries: list[Entry]) -> str:
    """Predicates that follow one another with one text share a row. hornc lsp reads these rows."""
    rows = ["| predicate | modes | meaning |", "| --- | --- | --- |"]
    for text, group in groupby(entries, lambda entry: entry.text):
        members = list(group)
        indicators = "<br>".join(f"`{entry.indicator}`" for entry in members)
        modes = "<br>".join(f"`{entry.modes}`" if entry.modes else "" for entry in members)
        cells = [cell.replace("|", "\\|") for cell in (indicators, modes, text)]
        rows.append("| " + " | ".join(cells) + " |")
    return "\n".join(rows) + "\n"


def page(entries: list[Entry]) -> str:
    by_topic: dict[Topic, list[Entry]] = defaultdict(list)
    for entry in entries:
        by_topic[topic_of(entry)].append(entry)
    contents, parts = ["| Topic | With the libraries |", "| --- | --- |"], []
    for topic in filter(by_topic.__contains__, TOPICS):
        members = by_topic[topic]
        libraries = sorted({e.section for e in members if e.section.startswith("library(")})
        anchor = topic.title.lower().replace(",", "").replace(" ", "-")
        names = ", ".join(re.findall(r"\((.*?)\)", "".join(libraries)))
        contents.append(f"| [{topic.title}](#{anchor}) | {names} |")
        parts.append(f"## {topic.title}\n")
        if own := [entry for entry in members if entry.section not in libraries]:
            parts.append(table(own))
        if topic.title == "Arithmetic":
            parts.append(evaluables())
        for library in libraries:
            parts += [f"### {library}\n", table([e for e in members if e.section == library])]
    return "\n".join([INTRODUCTION, "\n".join(contents) + "\n", *parts])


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
    cells = re.findall(r"^\| `(.+?/\d+)` \|", PAGE.read_text(), re.MULTILINE)
    listed = {indicator for cell in cells for indicator in cell.split("`<br>`")}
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
