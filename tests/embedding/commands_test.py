"""What the command says of C++ headers and names, and an executable that imports C++."""

import re
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

HORNC = Path(sys.argv.pop(1)).resolve()
ROOT = Path(__file__).resolve().parents[2]
HAS_CLANG = (HORNC.parent.parent / "libexec/hornc/hornc-clang").exists()

FAULTY = """\
long area(long w, long h);
double area(double w, double h);
int first(int count, int* items);
class Hidden { int secret; };
Hidden hide();
template <class T> T same(T);
struct Box { int size(); };
namespace a { int twin(); } namespace b { int twin(); }
int taken(int);
"""


class Commands(unittest.TestCase):
    def setUp(self) -> None:
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory(prefix="with space ")))

    def hornc(self, files: dict[str, str], *arguments: str) -> subprocess.CompletedProcess[str]:
        for name, text in files.items():
            (self.folder / name).parent.mkdir(exist_ok=True)
            (self.folder / name).write_text(text)
        return subprocess.run([HORNC, *arguments], cwd=self.folder, capture_output=True, text=True)

    def assert_errors(self, result: subprocess.CompletedProcess[str], *lines: str) -> None:
        self.assertEqual(result.returncode, 1, result.stderr)
        for line in lines:
            self.assertIn(line, result.stderr)

    @unittest.skipUnless(HAS_CLANG, "hornc was built without Clang")
    def test_faults_point_into_the_header(self) -> None:
        source = (
            ":- use_cpp_header('faulty.hpp',\n"
            "    [area, first, hide, same, size, twin, frist, area/7, taken, 42]).\n"
            ":- use_cpp_header('missing.hpp', [f]).\n"
            ":- use_cpp_header('broken.hpp', [f]).\n"
            "taken(1, 2).\n"
        )
        files = {"p.pl": source, "faulty.hpp": FAULTY, "broken.hpp": "/* é */ Unknown f();\n"}
        self.assert_errors(
            self.hornc(files, "check", "p.pl"),
            "faulty.hpp:1:6: error: ambiguous overload",
            "faulty.hpp:2:8: note: this one is area(+float, +float, -float)",
            "p.pl:2:6: note: choose one by its modes, as in area(+int, +int, -int)",
            "faulty.hpp:3:22: error: cannot import first",
            "`int *` is a pointer",
            "faulty.hpp:5:8: error: cannot import hide",
            "`Hidden` is not a plain struct",
            "faulty.hpp:6:22: error: cannot import same: it is a template",
            "cannot import Box::size: it is a member function that is not static",
            "choose one by its full name, as in '::a::twin'",
            "did you mean first?",
            "no function area has such arguments",
            "taken/2 is already defined",
            "expected a function such as",
            "'missing.hpp' file not found",
            "broken.hpp:1:9: error: unknown type name 'Unknown'",
        )

    @unittest.skipUnless(HAS_CLANG, "hornc was built without Clang")
    def test_an_executable_imports_and_is_called_back(self) -> None:
        files = {
            "p.pl": ":- use_cpp_header('geo.hpp', [area, ask]).\n"
            ":- use_cpp_header('stdlib.h', [labs]).\n"
            "secret(7).\n"
            ":- initialization((area(3, 4, A), ask(S), labs(-5, L), write([A, S, L]), nl)).\n",
            "include/geo.hpp": "#include <hornc/engine.hpp>\n"
            "long area(long w, long h);\n"
            "#ifdef WITH_ASK\n"
            'inline int ask(hornc::Engine& e) { return (*e.once("secret(X)"))["X"].as<int>(); }\n'
            "#endif\n",
            "geo.cpp": "long area(long w, long h) { return w * h; }\n",
        }
        result = self.hornc(files, "run", "-O0", "p.pl", "geo.cpp", "-Iinclude", "-DWITH_ASK")
        self.assertEqual((result.stdout, result.stderr), ("[12,7,5]\n", ""))

    def test_names_that_clash_are_refused(self) -> None:
        source = (
            ":- module(m, [p/1, q/1]).\n"
            ":- mode p(+int) is semidet as test.\n"
            ":- mode q(+int) is semidet as test.\n"
            "p(1).\nq(2).\n"
        )
        result = self.hornc({"m.pl": source}, "emit", "m.pl", "-o", "out")
        self.assert_errors(result, "m.pl:3:", "there is already a C++ function m::test")
        self.assertFalse((self.folder / "out").exists())

    def test_the_header_is_documented(self) -> None:
        source = str(ROOT / "tests/embedding/shapes.pl")
        result = self.hornc({}, "emit", source, "--as=library", "-o", "out")
        self.assertEqual(result.returncode, 0, result.stderr)
        self.assertIn(
            "/// square(+int, -int) is det\n///\n/// Multiplies a number by itself.\n"
            "std::int64_t square(hornc::Engine& engine, std::int64_t number);\n",
            (self.folder / "out/shapes.hpp").read_text(),
        )

    def test_a_library_without_a_module_exports_its_modes(self) -> None:
        source = ":- mode double(+int, -int) is det.\ndouble(X, Y) :- Y is 2 * X.\nhelper.\n"
        self.hornc({"sums.pl": source}, "emit", "sums.pl", "--as=library", "-o", "out")
        header = (self.folder / "out/sums.hpp").read_text()
        self.assertIn("std::int64_t double_(hornc::Engine& engine, std::int64_t x);", header)
        self.assertNotIn("helper", header)

    @unittest.skipUnless(HAS_CLANG, "hornc was built without Clang")
    def test_exports_are_checked_after_the_imports(self) -> None:
        source = ":- module(m, [f/1, g/1]).\n:- use_cpp_header('f.hpp', [f]).\n"
        result = self.hornc({"m.pl": source, "f.hpp": "int f();\n"}, "check", "m.pl")
        self.assertEqual(re.findall(r"(\S+) is exported but not defined", result.stderr), ["g/1"])

    def test_the_manual_shows_the_sample_that_is_run(self) -> None:
        for page in ("README.md", "docs/embedding.md"):
            blocks = re.findall(r"```\w+\n(.*?)```", (ROOT / page).read_text(), re.DOTALL)
            for name in ("rules.pl", "CMakeLists.txt", "main.cpp"):
                self.assertIn((ROOT / "samples/embedding" / name).read_text(), blocks, page)


if __name__ == "__main__":
    unittest.main()
