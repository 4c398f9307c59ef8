"""The server's life, its texts and diagnostics, and what must not end it."""

import os
import signal
import time
import unittest
from pathlib import Path
from typing import Any

from lsp_client import Refused
from session import ServerTest

LOOP = "term_expansion(spin, _) :- repeat, fail.\np(1).\nspin.\nq :- p(X), r(X).\n"


class Messages(ServerTest):
    def code_of(self, method: str, params: Any = None) -> int:
        with self.assertRaises(Refused) as caught:
            self.client.request(method, params)
        return caught.exception.code

    def test_life(self) -> None:
        self.connect("--stdio")
        self.assertEqual(self.code_of("workspace/symbol", {"query": ""}), -32002)
        self.assertEqual(self.client.initialize()["positionEncoding"], "utf-16")
        self.assertEqual(self.code_of("initialize", {}), -32600)
        self.assertIsNone(self.client.request("shutdown"))
        self.assertEqual(self.code_of("workspace/symbol", {"query": ""}), -32600)
        self.client.notify("exit")
        self.assertEqual(self.client.close(), 0)

    def test_an_end_without_shutdown(self) -> None:
        self.start()
        self.client.send_bytes(b"Content-Length: 100\r\n\r\n{")
        self.assertEqual(self.client.close(), 1)

    def test_malformed_messages(self) -> None:
        self.start()
        deep = b"[" * 100_000 + b"]" * 100_000
        contents = {
            b"{": -32700,
            b"": -32700,
            b'"\xff"': -32700,
            b"[]": -32600,
            b"7": -32600,
            b'{"method": 1}': -32600,
            b'{"id": %s, "method": "shutdown"}' % deep: -32600,
        }
        for content, code in contents.items():
            self.client.send_content(content)
            self.assertEqual([(r := self.client.receive())["id"], r["error"]["code"]], [None, code])
        for header in (b"Content-Type: x", b"Content-Length: -1", b"Content-Length: " + b"9" * 30):
            self.client.send_bytes(header + b"\r\n\r\n")
            self.assertEqual(self.client.receive()["error"]["code"], -32700)
        self.client.send_content(
            b'{"id": "x", "method": "textDocument/hover", "params": %s}' % deep
        )
        self.assertEqual([(r := self.client.receive())["id"], r["error"]["code"]], ["x", -32602])

        self.open("a.pl", "p.\n")
        document = {"textDocument": {"uri": self.client.uri("a.pl")}}
        self.assertEqual(self.code_of("no/such"), -32601)
        for position in (None, {"line": -1, "character": 0}, {"line": "0", "character": 0}):
            self.assertEqual(
                self.code_of("textDocument/hover", document | {"position": position}), -32602
            )
        far = {"position": {"line": 2**40, "character": 2**40}}
        self.assertIsNone(self.client.request("textDocument/hover", document | far))
        absent = {"textDocument": {"uri": self.client.uri("absent.pl")}}
        self.assertEqual(self.client.request("textDocument/documentSymbol", absent), [])
        self.client.notify("$/cancelRequest", {"id": 1})
        self.client.notify(
            "textDocument/didChange", document | {"contentChanges": [{"text": ""}, 1]}
        )
        self.assertIn("p/0", self.ask("hover", "a.pl", "^p")["contents"]["value"])

    def test_a_message_in_pieces(self) -> None:
        self.start()
        content = b'{"id": 9, "method": "shutdown"}'
        for byte in b"content-length:%d\r\nContent-Type: x\r\n\r\n%s" % (len(content), content):
            self.client.send_bytes(bytes([byte]))
        self.assertEqual(self.client.receive(), {"jsonrpc": "2.0", "id": 9, "result": None})


class Diagnostics(ServerTest):
    def test_while_typing(self) -> None:
        self.write("a.pl", "saved :- absent.\n")
        self.start()
        self.open("a.pl", "p(X) :- q(X).\n")
        self.assertEqual(
            self.expect_findings("a.pl", ("q", "undefined predicate q/1"))[0]["severity"], 2
        )
        end = {"line": 1, "character": 0}
        self.client.change("a.pl", {"range": {"start": end, "end": end}, "text": "q(1).\n"})
        self.expect_findings("a.pl")
        self.retype("a.pl", "p(.\n")
        self.expect_findings("a.pl", (".", "syntax error"))
        self.client.notify(
            "textDocument/didClose", {"textDocument": {"uri": self.client.uri("a.pl")}}
        )
        del self.client.versions["a.pl"]
        self.expect_findings("a.pl")

    def test_the_checker_goes_on_after_syntax_errors(self) -> None:
        self.start()
        text = (
            "half(1 2).\n:- mode one(-int) is det.\none(1).\none(2).\n"
            "p(Lone) :- half(_), absent.\n"
        )
        self.open("untitled:Untitled-1", text)
        self.expect_findings(
            "untitled:Untitled-1",
            ("2", "syntax error"),
            ("Lone", "singleton"),
            ("one", "cannot prove one(-int) is det"),
            ("absent", "undefined predicate absent/0"),
        )

    def test_positions_beyond_ascii(self) -> None:
        text = "% 𝄞\r\np('𝄞é', Größe) :- '𝄞'(1), größe.\r\n'𝄞'(_).\r\n"
        self.start()
        self.open("a.pl", text)
        self.expect_findings("a.pl", ("Größe", "singleton"), ("größe", "undefined"))
        self.assertEqual(self.shown(self.ask("definition", "a.pl", "'𝄞^'(1)")), ["a.pl:3 '𝄞'"])
        span = {"start": self.place("a.pl", "^Größe"), "end": self.place("a.pl", "Größe^")}
        self.client.change("a.pl", {"range": span, "text": "_"})
        self.texts["a.pl"] = text.replace("Größe", "_")
        self.expect_findings("a.pl", ("größe", "undefined"))

        for encoding, column in (("utf-8", 12), ("utf-32", 8)):
            self.connect()
            offer = {"positionEncodings": [encoding]}
            self.assertEqual(self.client.initialize(general=offer)["positionEncoding"], encoding)
            self.open("a.pl", text)
            start = self.client.diagnostics("a.pl")[0]["range"]["start"]
            self.assertEqual(start, {"line": 1, "character": column})

    def test_a_buffer_is_not_decoded_twice(self) -> None:
        self.start()
        self.open("a.pl", ":- encoding(iso_latin_1).\np('é') :- été.\n")
        self.expect_findings("a.pl", ("été", "undefined predicate été/0"))

    def test_a_file_is_checked_in_the_program_that_loads_it(self) -> None:
        main = (
            ":- expects_dialect(swi).\n:- op(700, xfx, to).\n:- consult('sub/part').\nshared(_).\n"
        )
        self.write("main.pl", main + "p :- own.\n")
        self.write("sub/part.pl", "own :- shared(1_000 to 2).\n")
        self.start()
        self.open("sub/part.pl")
        self.expect_findings("sub/part.pl")
        self.retype("sub/part.pl", "renamed.\n")
        self.expect_findings("main.pl", ("own", "undefined"))
        self.open("main.pl", "p.\n")
        self.retype("sub/part.pl", "own :- shared(1).\n")
        self.expect_findings("sub/part.pl", ("shared", "undefined"))

    def test_options_and_files_of_the_command(self) -> None:
        self.write("a.pl", ":- use_module(library(far)).\na :- far(1_000).\n")
        self.write("b.pl", "b :- a, c.\n")
        self.write("deps/far.pl", ":- module(far, [far/1]).\nfar(_).\n")
        self.start("--dialect=swi", "-I", "deps", "a.pl", "b.pl")
        self.open("b.pl")
        self.expect_findings("b.pl", ("c", "undefined"))

    def test_a_cpp_header(self) -> None:
        self.write("geo.hpp", "long area(long, long);\n")
        self.start()
        self.open(
            "a.pl", ":- use_cpp_header('geo.hpp', [area]).\np :- area(1, 2, _), aera(1, 2, _).\n"
        )
        (found,) = self.client.diagnostics("a.pl", bool)
        self.assertRegex(found["message"], "did you mean area/3|HORNC_CPP_IMPORTS")

    def test_a_change_on_disk(self) -> None:
        self.write("m.pl", ":- module(m, [p/0]).\np.\n")
        self.start()
        self.open("a.pl", ":- use_module(m).\nq :- p.\n")
        self.expect_findings("a.pl")
        self.write("m.pl", ":- module(m, []).\n")
        self.assertIsNone(self.ask("definition", "a.pl", "^p."))
        self.expect_findings("a.pl", ("p", "undefined"))


class Isolation(ServerTest):
    def workers(self) -> list[int]:
        server = self.client.process.pid
        return list(map(int, Path(f"/proc/{server}/task/{server}/children").read_text().split()))

    def test_nothing_reaches_outside(self) -> None:
        self.write("precious", "")
        effects = "tell(written)", "shell('touch run')", "delete_file(precious)", "halt(3)"
        text = "term_expansion(hook(Goal), done) :- write(noise), write(user_error, noise), Goal.\n"
        for effect in effects:
            text += f":- {effect}, consult(other).\n:- initialization({effect}).\nhook({effect}).\n"
            text += f":- if({effect}).\n:- endif.\n"
        self.start()
        self.open("a.pl", text + ":- read(_), consult(other).\np.\n")
        self.assertIn("may not write a file", self.client.diagnostics("a.pl")[0]["message"])
        self.assertIn("p/0", self.ask("hover", "a.pl", "\n^p.")["contents"]["value"])
        self.assertEqual(os.listdir(self.folder), ["precious"])

    def test_an_expansion_that_loops(self) -> None:
        self.start()
        self.open("a.pl", LOOP)
        self.open("b.pl", "b.\n")
        self.assertIn("b/0", self.ask("hover", "b.pl", "^b")["contents"]["value"])
        self.assertEqual(self.shown(self.ask("definition", "a.pl", "^p(X)")), ["a.pl:2 p"])
        self.expect_findings("a.pl", ("r", "undefined"), ("", "does one of them loop?"))
        self.retype("a.pl", LOOP.replace("_) :- repeat, fail", "r(1))"))
        self.client.diagnostics("a.pl", lambda found: not found)

    def test_a_crash(self) -> None:
        self.start()
        self.open("a.pl", LOOP)
        while not (workers := self.workers()):
            time.sleep(0.01)
        os.kill(workers[0], signal.SIGABRT)
        self.expect_findings("a.pl", ("r", "undefined"), ("", "loading crashed"))

    def test_no_worker_outlives_the_server(self) -> None:
        self.start()
        self.open("a.pl", LOOP)
        while not (workers := self.workers()):
            time.sleep(0.01)
        self.client.request("shutdown")
        self.assertEqual(self.client.close(), 0)
        self.assertFalse(Path(f"/proc/{workers[0]}").exists())


if __name__ == "__main__":
    unittest.main()
