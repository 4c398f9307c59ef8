#!/usr/bin/env python3
"""Calls each built-in and library predicate on generated arguments, in both dialects, and compares
what it does with what its row, its header and its modes state. modes_judge.pl says how.
"""

import argparse
import re
import subprocess
import sys
import tempfile
from pathlib import Path

from statements import Mode, Statement, quoted, safe_statements

JUDGE = Path(__file__).resolve().parent / "modes_judge.pl"


def type_term(text: str) -> str:
    text = re.sub(r"\b([TG])\b(?!:)", r"\1:any", text)
    return re.sub(r"G:(\w+)", r"derived(\1)", re.sub(r"T:(\w+)", r"same(\1)", text))


def mode_term(mode: Mode, is_header: bool = False) -> str:
    def parameter(text: str) -> str:
        sign, rest = (text[0], text[1:]) if not text[0].isalpha() else ("?", text)
        kind = f"named({quoted(rest.rstrip('0123456789'))})" if is_header else type_term(rest)
        return f"p({quoted(sign)}, {kind})"

    return f"mode([{', '.join(map(parameter, mode.parameters))}], {quoted(mode.determinism)})"


def fact(statement: Statement) -> str:
    general = mode_term(statement.general, not statement.is_row)
    further = ", ".join(map(mode_term, statement.further))
    origin = f"{'row' if statement.is_row else 'header'}({general})"
    purity = "pure" if statement.is_pure else "impure"
    return f"stated({quoted(statement.name)}, {origin}, [{further}], {purity}).\n"


def judge(hornc: Path, statements: list[Statement], dialect: str, seed: int, trials: int) -> int:
    """The number of faults."""
    if dialect == "swi":  # where a program's arg/3 is another predicate, which has its own modes
        statements = [each for each in statements if each.name != "arg"]
    with tempfile.TemporaryDirectory() as scratch:
        Path(scratch, "stated.pl").write_text("".join(map(fact, statements)))
        command = [str(hornc), "run", "--interpret", f"--dialect={dialect}"]
        command += ["--memory-limit=64M", str(JUDGE), "stated.pl"]
        command += ["-g", f"judge_all({seed}, {trials})"]
        # The limit on CPU time only names a call that cannot be interrupted.
        limit = ["prlimit", f"--cpu={max(120, trials)}"]
        result = subprocess.run(
            limit + command,
            cwd=scratch,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.PIPE,
            check=False,
        )
        report = Path(scratch, "report.txt")
        lines = report.read_text().splitlines() if report.exists() else []
    faults = [line for line in lines if line.startswith("fault")]
    answered = sum(line.startswith("answered") for line in lines)
    if lines[-1:] != ["finished"]:
        errors = result.stderr.decode(errors="replace")[-500:]
        faults.append(f"status {result.returncode} after {lines[-1:]}: {errors}")
    if 2 * answered < len(statements):
        faults.append("most predicates never gave an answer")
    print(*faults, f"{dialect}: {len(statements)} predicates, {answered} gave answers", sep="\n")
    return len(faults)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("hornc", type=Path)
    parser.add_argument("names", nargs="*", help="only these predicates")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--trials", type=int, default=60, help="for each mode")
    options = parser.parse_args()
    statements = [s for s in safe_statements() if s.name in options.names or not options.names]
    faults = [
        judge(options.hornc.resolve(), statements, dialect, options.seed, options.trials)
        for dialect in ("iso", "swi")
    ]
    return 1 if any(faults) else 0


if __name__ == "__main__":
    sys.exit(main())
