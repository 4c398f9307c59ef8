"""How long an editor waits for hornc lsp after an edit to a file of 1,000 lines."""

import re
import statistics
import time
from collections.abc import Callable

from lsp_client import Client
from programs import BENCH, CLASSIC
from report import table
from systems import BenchError, Workshop

LINES = 1000


def workloads() -> str:
    """The realistic programs as one, each with its number on the names of its predicates."""
    parts = []
    for number, path in enumerate(sorted((BENCH / "workloads").glob("*.pl"))):
        text = path.read_text()
        names = {*re.findall(r"^([a-z]\w*)", text, re.MULTILINE)}
        parts.append(re.sub(rf"\b({'|'.join(sorted(names))})\b", rf"\g<1>_{number}", text))
        if sum(part.count("\n") for part in parts) >= LINES:
            break
    return "".join(parts)


def milliseconds(action: Callable[[int], object], runs: int) -> str:
    times = []
    for run in range(runs):
        start = time.perf_counter()
        action(run)
        times.append(time.perf_counter() - start)
    return f"{statistics.median(times) * 1e3:.0f}"


def measure(client: Client, name: str, text: str, runs: int) -> list[str]:
    """Each edit replaces the first line by a clause that calls another undefined predicate."""
    file = f"{name}.pl"
    client.open(file, "\n" + text)
    client.diagnostics(file)
    edits = iter(range(3 * runs))

    def edit() -> str:
        callee = f"undefined_{next(edits)}"
        line = {"start": {"line": 0, "character": 0}, "end": {"line": 1, "character": 0}}
        client.change(file, {"range": line, "text": f"typed :- {callee}.\n"})
        return callee

    def diagnose(_: int) -> None:
        callee = edit()
        client.diagnostics(file, lambda found: any(callee in each["message"] for each in found))

    def ask(method: str) -> None:
        edit()
        place = {"textDocument": {"uri": client.uri(file)}, "position": {"line": 0, "character": 3}}
        if "typed" not in str(client.request(f"textDocument/{method}", place)):
            raise BenchError(f"{name}: {method} does not know the edit")

    row = [name, f"{text.count(chr(10)):,}", milliseconds(diagnose, runs)]
    row += [
        milliseconds(lambda _: ask("completion"), runs),
        milliseconds(lambda _: ask("hover"), runs),
    ]
    return row


def editing(workshop: Workshop, quick: bool) -> str:
    folder = workshop.folder / "editing"
    folder.mkdir(parents=True, exist_ok=True)
    chat_parser = (CLASSIC / "chat_parser.pl").read_text().replace(":- include(common).", "")
    rows = []
    for name, text in {"workloads": workloads(), "chat_parser": chat_parser}.items():
        client = Client(workshop.hornc, folder)
        try:
            client.initialize()
            rows.append(measure(client, name, text, 3 if quick else 21))
        finally:
            client.close()
    header = ["after an edit to", "lines", "diagnostics (ms)", "completion (ms)", "hover (ms)"]
    return table("Editing", header, rows)
