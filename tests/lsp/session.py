"""What the tests of hornc lsp share: a folder with a server, and places found by their text."""

import sys
import tempfile
import unittest
from pathlib import Path
from typing import Any

from lsp_client import Client

HORNC = Path(sys.argv.pop(1)).resolve()


def units(text: str) -> int:
    return len(text.encode("utf-16-le")) // 2


def offset_of(text: str, place: Any) -> int:
    lines = text.split("\n")
    start = lines[place["line"]].encode("utf-16-le")[: 2 * place["character"]]
    return sum(len(line) + 1 for line in lines[: place["line"]]) + len(start.decode("utf-16-le"))


class ServerTest(unittest.TestCase):
    """A place is given as some text of the file, with `^` where the cursor stands."""

    maxDiff = None

    def setUp(self) -> None:
        scratch = tempfile.TemporaryDirectory(prefix="hornc é 100% ")
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name).resolve()
        self.texts: dict[str, str] = {}

    def connect(self, *options: str) -> None:
        self.client = Client(HORNC, self.folder, options)
        self.enterContext(self.client.process)
        self.addCleanup(self.client.process.kill)

    def start(self, *options: str) -> None:
        self.connect(*options)
        self.client.initialize()

    def write(self, name: str, text: str) -> None:
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text)
        self.texts[name] = text

    def open(self, name: str, text: str | None = None) -> None:
        self.texts[name] = self.texts[name] if text is None else text
        self.client.open(name, self.texts[name])

    def retype(self, name: str, text: str) -> None:
        self.texts[name] = text
        self.client.change(name, {"text": text})

    def place(self, name: str, marked: str) -> Any:
        text = self.texts[name]
        before = text[: text.index(marked.replace("^", "")) + marked.index("^")]
        return {"line": before.count("\n"), "character": units(before.rpartition("\n")[2])}

    def ask(self, method: str, name: str, marked: str, **more: Any) -> Any:
        params = {
            "textDocument": {"uri": self.client.uri(name)},
            "position": self.place(name, marked),
        }
        return self.client.request(f"textDocument/{method}", params | more)

    def name_of(self, uri: str) -> str:
        return next(name for name in self.texts if self.client.uri(name) == uri)

    def text_in(self, name: str, span: Any) -> str:
        text = self.texts[name]
        return text[offset_of(text, span["start"]) : offset_of(text, span["end"])]

    def shown(self, locations: Any) -> list[str]:
        """Each as `file:line text`, with lines from one."""
        named = [(self.name_of(each["uri"]), each["range"]) for each in locations]
        return [f"{n}:{span['start']['line'] + 1} {self.text_in(n, span)}" for n, span in named]

    def edited(self, edit: Any) -> dict[str, str]:
        result = {}
        for uri, changes in edit["changes"].items():
            text = self.texts[self.name_of(uri)]
            spans = [
                [offset_of(text, c["range"][end]) for end in ("start", "end")] for c in changes
            ]
            for (start, end), new in sorted(
                zip(spans, (c["newText"] for c in changes)), reverse=True
            ):
                text = text[:start] + new + text[end:]
            result[self.name_of(uri)] = text
        return result

    def expect_findings(self, name: str, *expected: tuple[str, str]) -> Any:
        """Each is the text that a diagnostic covers, and a part of its message."""
        found = self.client.diagnostics(name, lambda each: len(each) >= len(expected))
        self.assertEqual(
            [self.text_in(name, each["range"]) for each in found], [e[0] for e in expected], found
        )
        for each, (_, message) in zip(found, expected):
            self.assertIn(message, each["message"])
        return found
