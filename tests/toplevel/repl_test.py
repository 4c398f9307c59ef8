"""Drives `hornc repl` through a pseudo-terminal and through pipes."""

import contextlib
import os
import pty
import select
import signal
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

HORNC = str(Path(sys.argv.pop(1)).resolve())
HERE = Path(__file__).resolve().parent
PATIENCE = 60


class Terminal:
    """A top level on a terminal of its own."""

    def __init__(self, history: Path) -> None:
        self.unread = b""
        self.status: int | None = None
        self.pid, self.master = pty.fork()
        if self.pid == 0:
            os.chdir(HERE)
            settings = {"TERM": "xterm", "HORNC_HISTORY": str(history), "HOME": str(history.parent)}
            os.execve(HORNC, [HORNC, "repl", "family.pl"], os.environ | settings)

    def expect(self, text: str) -> None:
        wanted = text.replace("\n", "\r\n").encode()
        while wanted not in self.unread:
            if not select.select([self.master], [], [], PATIENCE)[0]:
                raise AssertionError(f"expected {wanted!r} in {self.unread!r}")
            self.unread += os.read(self.master, 4096)
        self.unread = self.unread.partition(wanted)[2]

    def reply(self, prompt: str, keys: str) -> None:
        self.expect(prompt)
        os.write(self.master, keys.encode())

    def drain(self) -> None:
        """Reads until the top level has let go of the terminal, which then gives an error."""
        with contextlib.suppress(OSError):
            while select.select([self.master], [], [], PATIENCE)[0]:
                if not os.read(self.master, 4096):
                    return
            raise AssertionError("the top level has not ended")

    def wait(self) -> int:
        if self.status is None:
            self.drain()
            self.status = os.waitstatus_to_exitcode(os.waitpid(self.pid, 0)[1])
            os.close(self.master)
        return self.status

    def end(self) -> None:
        if self.status is None:
            os.kill(self.pid, signal.SIGKILL)
        self.wait()


class TerminalTest(unittest.TestCase):
    def setUp(self) -> None:
        self.history = Path(self.enterContext(tempfile.TemporaryDirectory())) / "history"
        self.terminal = self.start()

    def start(self) -> Terminal:
        terminal = Terminal(self.history)
        self.addCleanup(terminal.end)
        return terminal

    def test_answers_one_by_one(self) -> None:
        self.terminal.reply("?- ", "ancestor(tom,\r")
        self.terminal.reply("|    ", "X).\r")
        self.terminal.reply("X = bob ", ";")
        self.terminal.reply(";\nX = ann ", "\r")
        self.terminal.reply(".\n\n?- ", "atom_length('größe', N).\r")
        self.terminal.reply("N = 5.\n\n?- ", "\x04")
        self.assertEqual(self.terminal.wait(), 0)

    def test_editing_completion_and_history(self) -> None:
        self.terminal.reply("?- ", "bob, X).\x01first_c\t(\r")
        self.terminal.reply("X = ann.\n\n?- ", "consult('fami\t').\r")
        self.terminal.reply("true.\n\n?- ", "halt(7).\r")
        self.assertEqual(self.terminal.wait(), 7)
        later = self.start()
        later.reply("?- ", "\x1b[A\x1b[A\x1b[A\r")
        later.expect("X = ann.")

    def test_interrupt(self) -> None:
        self.terminal.reply("?- ", "assertz(kept(1)), X is 6 * 7, writeln(X), forever.\r")
        self.terminal.reply("42\n", "\x03")
        self.terminal.expect("% aborted")
        self.terminal.reply("?- ", "unfinished(\r")
        self.terminal.reply("|    ", "\x03")
        self.terminal.reply("?- ", "kept(X).\r")
        self.terminal.expect("X = 1.")

    def test_keys_that_follow_the_prompt_at_once(self) -> None:
        for _ in range(100):
            self.terminal.reply("?- ", "\x03")
            self.terminal.expect("% aborted")
        for _ in range(20):
            terminal = self.start()
            terminal.reply("?- ", "\x04")
            self.assertEqual(terminal.wait(), 0)

    def test_reading_from_the_terminal(self) -> None:
        self.terminal.reply("?- ", "read(X).\r")
        self.terminal.reply("|: ", "hello.\r")
        self.terminal.reply("X = hello.\n\n?- ", "X is 1 + 1.\r")
        self.terminal.expect("X = 2.")

    def test_tracer_commands(self) -> None:
        self.terminal.reply("?- ", "trace.\r")
        self.terminal.reply("[trace] ?- ", "first_child(bob, X), nat(X).\r")
        self.terminal.reply("Call: (1) first_child(bob, _) ? ", "s")
        self.terminal.reply("skip\n   Exit: (1) first_child(bob, ann) ? ", "\r")
        self.terminal.reply("Call: (1) nat(ann) ? ", "c")
        self.terminal.reply("Fail: (1) nat(ann) ? ", "n")
        self.terminal.expect("false.\n\n?- ")


class PipeTest(unittest.TestCase):
    def session(self, text: str) -> subprocess.CompletedProcess[str]:
        return subprocess.run([HORNC, "repl", "family.pl"], input=text, cwd=HERE, text=True,
                              capture_output=True, timeout=PATIENCE, check=True)

    def test_transcript(self) -> None:
        result = self.session((HERE / "session.in").read_text(encoding="utf-8"))
        self.assertEqual(result.stdout, (HERE / "session.txt").read_text(encoding="utf-8"))

    def test_errors_return_to_the_prompt(self) -> None:
        result = self.session(
            "a b.\nancestr(a, b).\nthrow(ball).\ncatch(abort, _, true).\nX = 1.\n")
        self.assertEqual(result.stdout, "X = 1.\n\n")
        for part in ("line 1:3: syntax error", "unknown procedure ancestr/2",
                     "did you mean ancestor?", "unhandled exception: ball", "% aborted"):
            self.assertIn(part, result.stderr)


if __name__ == "__main__":
    unittest.main()
