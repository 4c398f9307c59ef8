"""build and run: the C++ compiler, the executable and the cache."""

import os
import signal
import subprocess
import time
import unittest

from harness import HELLO, HORNC, CommandTest

SERVANT = """\
:- initialization(main).
main :- current_prolog_flag(argv, [_, Task|Words]), do(Task, Words).
do(echo, Words) :- get_char(Char), writeq([Char|Words]), nl.
do(halt, _) :- halt(7).
do(throw, _) :- throw(tantrum).
do(undefined, _) :- missing.
do(grow, _) :-
    catch((count(4000000, List), length(List, _), write(fits)), error(resource_error(_), _),
          write(full)).
count(0, []) :- !.
count(N, [N|Ns]) :- M is N - 1, count(M, Ns).
"""


class Executables(CommandTest):
    def test_arguments_statuses_and_the_memory_limit(self) -> None:
        self.write("my servant.pl", SERVANT)
        self.hornc("build", "my servant.pl", "--memory-limit=16M")
        program = "./my servant"
        self.assertEqual(self.call(program, "echo", "a b", text="x").stdout, "[x,'a b']\n")
        self.call(program, "halt", status=7)
        self.call(program, "fail", status=1)
        self.assertIn("tantrum", self.call(program, "throw", status=2).stderr)
        self.assertIn("missing/0", self.call(program, "undefined", status=2).stderr)
        self.assertEqual(self.call(program, "grow").stdout, "full")
        self.assertEqual(self.call(program, "grow", HORNC_MEMORY_LIMIT="1G").stdout, "fits")

    def test_a_query_prints_every_answer(self) -> None:
        answers = self.hornc("run", "--query", "member(X, [a, b, 3]), atom(X)").stdout
        self.assertEqual(answers, "X = a.\nX = b.\n")
        self.assertEqual(self.hornc("run", "--query", "fail", status=1).stdout, "false.\n")

    def test_static(self) -> None:
        self.write("a.pl", HELLO)
        self.hornc("build", "a.pl", "-o", "a", "--static", "-O0")
        self.assertEqual(self.call("./a").stdout, "hello\n")
        self.assertNotIn("NEEDED", self.call("readelf", "--dynamic", "a").stdout)

    def test_clang_with_debug_information(self) -> None:
        self.write("a.pl", HELLO)
        strict = "-Wall -Wextra -Werror"
        self.hornc("build", "a.pl", "-o", "a", "--debug", CXX="clang++-19", CXXFLAGS=strict)
        self.assertEqual(self.call("./a").stdout, "hello\n")
        self.assertIn("a.pl", self.call("readelf", "--debug-dump=rawline", "a").stdout)

    def test_many_facts(self) -> None:
        facts = "".join(f"part(p{n}, bin{n % 100}, {(n - 1) % 20 + 1}).\n" for n in range(1, 20001))
        self.write("parts.pl", facts)
        goal = """findall(W, part(_, _, W), Ws), length(Ws, All), part(p19999, Bin, Weight),
                  findall(P, part(P, bin7, _), Ps), length(Ps, Some), write(All/Bin/Weight/Some)"""
        self.assertEqual(self.hornc("run", "parts.pl", "-g", goal).stdout, "20000/bin99/19/200")


class Compilers(CommandTest):
    def test_a_missing_compiler_is_named(self) -> None:
        self.write("a.pl", HELLO)
        self.assertIn("'no-cxx'", self.hornc("build", "a.pl", status=1, CXX="no-cxx").stderr)

    def test_a_failing_compiler_leaves_the_old_output(self) -> None:
        self.write("a.pl", HELLO)
        output = self.write("a", "old")
        compiler = self.script("cxx", 'printf "<%s>" "$@"; exit 3')
        errors = self.hornc("build", "a.pl", status=1, CXX=compiler, CXXFLAGS="'-DA=b c' $x").stderr
        self.assertIn("<-DA=b c><$x>", errors)
        self.assertIn("failed with status 3", errors)
        self.assertEqual(output.read_text(), "old")
        self.assertEqual(self.files(), ["a", "a.pl", "cxx"])

    def test_an_interrupted_build_stops_the_compiler(self) -> None:
        self.write("a.pl", HELLO)
        compiler = self.script("cxx", "echo $$ >$$.new; mv $$.new started; exec sleep 100")
        environment = self.environment | {"CXX": compiler}
        with subprocess.Popen([HORNC, "build", "a.pl"], cwd=self.folder, env=environment) as build:
            while not (self.folder / "started").exists() and build.poll() is None:
                time.sleep(0.01)
            build.terminate()
        self.assertEqual(build.returncode, -signal.SIGTERM)
        with self.assertRaises(ProcessLookupError):
            os.kill(int((self.folder / "started").read_text()), 0)
        self.assertNotIn("a", self.files())


class Cache(CommandTest):
    def run_main(self, *options: str) -> tuple[str, bool]:
        """The output, and whether the C++ compiler was called."""
        result = self.hornc("run", "main.pl", "-I", "first", "-I", "second", "-O0", "-v", *options)
        self.assertIn("warning", result.stderr)
        return result.stdout, "-std=c++20" in result.stderr

    def test_reuse_follows_content(self) -> None:
        self.write("main.pl", ":- include(fact).\n:- initialization((p(X), write(X) ; typo)).\n")
        fact = self.write("second/fact.pl", "p(1).\n")
        self.assertEqual(self.run_main(), ("1", True))
        self.assertEqual(self.run_main("--", "argument"), ("1", False))

        before = fact.stat()
        fact.write_text("p(2).\n")
        os.utime(fact, ns=(before.st_atime_ns, before.st_mtime_ns))
        self.assertEqual(self.run_main(), ("2", True))
        fact.write_text("p(1).\n")
        self.assertEqual(self.run_main(), ("1", False))

        for manifest in (self.root / "cache").glob("*manifest"):
            manifest.write_bytes(manifest.read_bytes()[:-40])
        self.assertEqual(self.run_main(), ("1", False))

        self.write("first/fact.pl", "p(3).\n")
        self.assertEqual(self.run_main(), ("3", True))
        self.assertEqual(self.run_main("-g", "write(+)"), ("3+", True))

    def test_what_an_expansion_reads_is_never_stale(self) -> None:
        self.write(
            "main.pl",
            "term_expansion(load, p(X)) :- open(data, read, In), read(In, X), close(In).\n"
            "load.\n:- initialization((p(X), write(X))).\n",
        )
        for value in ("old", "new"):
            self.write("data", f"{value}.\n")
            self.assertEqual(self.hornc("run", "main.pl", "-O0").stdout, value)

    def test_runs_without_a_cache(self) -> None:
        self.write("a.pl", HELLO)
        result = self.hornc("run", "a.pl", "-O0", HORNC_CACHE_DIR="a.pl/cache")
        self.assertEqual(result.stdout, "hello\n")


if __name__ == "__main__":
    unittest.main()
