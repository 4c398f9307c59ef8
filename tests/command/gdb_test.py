"""gdb prints terms in an executable that was built with --debug."""

import re
import shutil
import sys
import unittest
from pathlib import Path

from harness import CommandTest

PRINTERS = Path(__file__).resolve().parents[2] / "runtime/gdb/hornc_gdb.py"

TERMS = {
    "X = 3": "3",
    "X = -7": "-7",
    "X is 2 ^ 100": "1267650600228229401496703205376",
    "X is -(2 ^ 64)": "-18446744073709551616",
    "X is -1 rdiv 3": "-1r3",
    "X = 2.5": "2.5",
    "X = -1.0e100": "-1.0e+100",
    "X = hello": "hello",
    "X = []": "[]",
    "atom_concat('It\\'s ', made, X)": "'It\\'s made'",
    "atom_string('a\"b', X)": '"a\\"b"',
    "X = [1, b, [c]]": "[1,b,[c]]",
    "X = point(1, 'B', - a)": "point(1,'B',-(a))",
    "X = _": "_A",
    "X = [V, W|V], W = _": "[_A,_B|_A]",
    "Y = g(a), X = f(Y, Y)": "f(g(a),g(a))",
    "X = f(a, X)": "f(a,<cycle>)",
    "X = [a, b|X]": "[a,b|<cycle>]",
    "numlist(1, 1000, X)": "[" + ",".join(map(str, range(1, 20))) + "|...]",
}

# Stored terms reach show/1 as they are, whatever the compiler knows of them.
PROGRAM = "".join(f"example(X) :- {goal}.\n" for goal in TERMS) + (
    "show(Item) :- var(Item), !.\n"
    "show(Item) :- nonvar(Item).\n"
    "main :- example(X), b_setval(item, X), b_getval(item, Y), show(Y), fail.\n"
    "main.\n"
    ":- initialization(main).\n"
)

SESSION = """\
set print elements 20
rbreak ^[^ ]*show_[a-z]*(
commands
silent
echo term:
output Item
echo \\n
continue
end
run
echo stray:
output (hornc::detail::Term) 0x13
echo \\n
"""


def with_lettered_variables(text: str) -> str:
    names: dict[str, str] = {}
    return re.sub(
        r"_[0-9a-f]{6,}", lambda v: names.setdefault(v[0], f"_{chr(65 + len(names))}"), text
    )


class Printers(CommandTest):
    def gdb(self, *options: str) -> str:
        command = ["gdb", "-nx", "-batch", *options, "-x", "session.gdb", "./terms"]
        result = self.call(*command, DEBUGINFOD_URLS="")
        return result.stdout

    def test_terms(self) -> None:
        self.write("terms.pl", PROGRAM)
        self.write("session.gdb", SESSION)
        self.hornc("build", "terms.pl", "--debug", "-O0")
        trusted = ["-iex", "set auto-load safe-path /"]
        sourced = ["-iex", "set auto-load off", "-x", str(PRINTERS)]
        for options in (trusted, sourced):
            with self.subTest(options):
                output = self.gdb(*options)
                shown = map(with_lettered_variables, re.findall("(?m)^term:(.*)", output))
                self.assertEqual(list(shown), list(TERMS.values()), output)
                self.assertIn("stray:<no term: 0x13>", output)
        # gdb runs no script of an executable that its user has not trusted.
        self.assertIn("term:(unknown: 0x", self.gdb())


if __name__ == "__main__":
    if shutil.which("gdb") is None:
        sys.exit(77)
    unittest.main()
