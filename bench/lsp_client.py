"""A small client of the Language Server Protocol, for the benchmark and the tests of hornc lsp."""

import json
import os
import select
import subprocess
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

# Only a server that hangs takes so long.
PATIENCE_SECONDS = 120


class Refused(Exception):
    def __init__(self, error: Any) -> None:
        super().__init__(error["message"])
        self.code: int = error["code"]


class Client:
    def __init__(self, hornc: Path, folder: Path, options: Sequence[str] = ()) -> None:
        self.folder = folder
        self.process = subprocess.Popen(
            [hornc, "lsp", *options], cwd=folder, stdin=subprocess.PIPE, stdout=subprocess.PIPE
        )
        self.received = b""
        self.unread: list[Any] = []
        self.last_id = 0
        self.versions: dict[str, int] = {}

    def close(self) -> int:
        """Ends the input, and gives the exit status."""
        self.process.communicate(timeout=PATIENCE_SECONDS)
        return self.process.returncode

    def send_bytes(self, data: bytes) -> None:
        assert self.process.stdin
        self.process.stdin.write(data)
        self.process.stdin.flush()

    def send_content(self, content: bytes) -> None:
        self.send_bytes(b"Content-Length: %d\r\n\r\n%s" % (len(content), content))

    def notify(self, method: str, params: Any = None, **fields: Any) -> None:
        message = {"jsonrpc": "2.0", "method": method, "params": params, **fields}
        self.send_content(json.dumps(message, ensure_ascii=False).encode())

    def receive(self) -> Any:
        assert self.process.stdout
        while True:
            header, gap, rest = self.received.partition(b"\r\n\r\n")
            if gap and len(rest) >= (length := int(header.removeprefix(b"Content-Length: "))):
                self.received = rest[length:]
                return json.loads(rest[:length])
            if not select.select([self.process.stdout], [], [], PATIENCE_SECONDS)[0]:
                raise TimeoutError(f"the server is silent after {self.unread}")
            if not (data := os.read(self.process.stdout.fileno(), 1 << 16)):
                raise EOFError("the server has ended")
            self.received += data

    def wait_for(self, is_wanted: Callable[[Any], bool]) -> Any:
        """Takes the first such message, and keeps the others for later."""
        index = 0
        while True:
            if index == len(self.unread):
                self.unread.append(self.receive())
            if is_wanted(self.unread[index]):
                return self.unread.pop(index)
            index += 1

    def request(self, method: str, params: Any = None) -> Any:
        self.last_id += 1
        self.notify(method, params, id=self.last_id)
        response = self.wait_for(lambda message: bool(message.get("id") == self.last_id))
        if "error" in response:
            raise Refused(response["error"])
        return response["result"]

    def initialize(self, **capabilities: Any) -> Any:
        params = {"rootUri": self.folder.as_uri(), "capabilities": capabilities}
        result = self.request("initialize", params)
        self.notify("initialized", {})
        return result["capabilities"]

    def uri(self, name: str) -> str:
        return name if ":" in name else (self.folder / name).as_uri()

    def open(self, name: str, text: str) -> None:
        self.versions[name] = 1
        item = {"uri": self.uri(name), "languageId": "prolog", "version": 1, "text": text}
        self.notify("textDocument/didOpen", {"textDocument": item})

    def change(self, name: str, *changes: Any) -> None:
        self.versions[name] += 1
        item = {"uri": self.uri(name), "version": self.versions[name]}
        self.notify("textDocument/didChange", {"textDocument": item, "contentChanges": changes})

    def diagnostics(self, name: str, are_wanted: Callable[[Any], bool] = lambda _: True) -> Any:
        """The next for the file as it now is. The first may be the loader's alone."""

        def is_wanted(message: Any) -> bool:
            if message.get("method") != "textDocument/publishDiagnostics":
                return False
            params = message["params"]
            if (params["uri"], params.get("version")) != (self.uri(name), self.versions.get(name)):
                return False
            return are_wanted(params["diagnostics"])

        return self.wait_for(is_wanted)["params"]["diagnostics"]
