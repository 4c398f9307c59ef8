"""A large program is built in parts, and a part is compiled only once."""

import os
import pty
import signal
import subprocess
import time
import unittest
from concurrent.futures import ThreadPoolExecutor

from harness import HORNC, CommandTest

COUNT = 600


def program(changed: int = -1, inserted: bool = False) -> str:
    """A chain of predicates, each of which adds one to a count, or the changed one two."""
    lines = [":- initialization((p0([a], 0, N), write(N), nl))."]
    for i in range(COUNT):
        step = 2 if i == changed else 1
        lines += [f"p{i}([], N, N) :- write(constant({i}))."]
        lines += [f"p{i}([_, b], N, N) :- write(new(constant))."] * (inserted and i == 3)
        lines += [f"p{i}([X|Xs], N0, N) :- N1 is N0 + {step}, p{i + 1}([X|Xs], N1, N2), N is N2."]
    return "\n".join([*lines, f"p{COUNT}(_, N, N)."]) + "\n"


class IncrementalTest(CommandTest):
    def setUp(self) -> None:
        super().setUp()
        self.environment["CXXFLAGS"] = "-O0"
        self.write("chain.pl", program())

    def build(self, output: str = "chain") -> int:
        """Gives the number of files that were compiled."""
        return self.hornc("build", "-v", "chain.pl", "-o", output).stderr.count(" -c ")

    def emitted(self, *options: str) -> dict[str, str]:
        self.hornc("emit", "chain.pl", "-o", "out", "--depfile=rule", *options)
        return {path.name: path.read_text() for path in (self.folder / "out").iterdir()}

    def test_only_what_has_changed_is_compiled(self) -> None:
        with ThreadPoolExecutor() as pool:
            counts = list(pool.map(self.build, ["first", "second"]))
        self.assertGreater(max(counts), 3)
        for name in ("first", "second"):
            self.assertEqual(self.call(f"./{name}").stdout, f"{COUNT}\n")
        self.assertEqual(self.build(), 0)

        self.write("chain.pl", program(changed=100))
        self.assertEqual(self.build(), 2, "the part, and the file with the table of places")
        self.assertEqual(self.call("./chain").stdout, f"{COUNT + 1}\n")

        for entry in (self.root / "cache").glob("*.hornc-object"):
            entry.write_bytes(entry.read_bytes()[:1000])
        self.assertGreater(self.build(), 3)
        self.assertEqual(self.call("./chain").stdout, f"{COUNT + 1}\n")

    def test_a_new_clause_renames_nothing_else(self) -> None:
        for options in ((), ("--parts=16",)):
            self.write("chain.pl", program())
            before = self.emitted(*options)
            self.write("chain.pl", program(inserted=True))
            after = self.emitted(*options)
            self.assertGreater(len(before), 3)
            self.assertIn(len(after.items() - before.items()), (1, 2))
        names = {f"chain_{part}.cpp" for part in range(2, 17)} | {"chain.cpp", "chain_imports.cpp"}
        self.assertEqual(set(after), names)

    def test_an_interrupted_build_keeps_its_finished_parts(self) -> None:
        stalls = "if [ -e once ] && [ ! -e go ]; then touch stalled; sleep 100; fi"
        launcher = self.script("launcher", f'{stalls}\ntouch once\nexec "$@"')
        with subprocess.Popen(
            [HORNC, "build", "-j1", "chain.pl"],
            cwd=self.folder,
            env=self.environment | {"HORNC_LAUNCHER": launcher},
        ) as building:
            while building.poll() is None and not (self.folder / "stalled").exists():
                time.sleep(0.01)
            building.send_signal(signal.SIGTERM)
        self.assertNotIn("chain", self.files())
        self.assertEqual(self.build(), len(self.emitted()) - 1)

    def test_ccache_knows_a_part_again(self) -> None:
        self.write("chain.pl", ":- initialization(write(small)).\n")
        self.environment |= {"HORNC_LAUNCHER": "ccache", "CCACHE_DIR": str(self.root / "ccache")}
        self.build()
        for entry in (self.root / "cache").iterdir():
            entry.unlink()
        self.build()
        self.assertIn("direct_cache_hit\t1\n", self.call("ccache", "--print-stats").stdout)

    def test_a_terminal_is_shown_the_progress(self) -> None:
        self.write("chain.pl", ":- initialization(write(small)).\n")
        launcher = self.script("launcher", 'while [ ! -e go ]; do sleep 0.1; done\nexec "$@"')
        terminal, screen = pty.openpty()
        self.addCleanup(os.close, terminal)
        with subprocess.Popen(
            [HORNC, "build", "chain.pl"],
            cwd=self.folder,
            env=self.environment | {"HORNC_LAUNCHER": launcher, "TERM": "xterm"},
            stderr=screen,
        ) as building:
            os.close(screen)
            shown = os.read(terminal, 1000)
            self.write("go", "")
        self.assertEqual(building.returncode, 0)
        self.assertIn(b"hornc: building, step 1 of 1", shown)


if __name__ == "__main__":
    unittest.main()
