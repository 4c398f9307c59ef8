"""What a program costs besides its running time: memory, collection and start-up."""

import os
import statistics
from collections.abc import Sequence

from programs import BENCH, Program
from report import table
from systems import BenchError, Command, Workshop, run

RECORD_COUNTS = (1_000_000, 2_000_000, 4_000_000, 8_000_000)


def memory(workshop: Workshop, quick: bool) -> str:
    """Peak resident memory, and the time of a full collection, as the live data grows."""
    program = Program(BENCH / "memory/live_data.pl", 0)
    commands = [workshop.build(system, program) for system in ("hornc", "swipl")]
    rows = []
    for count in RECORD_COUNTS[: 2 if quick else None]:
        hornc, swipl = (run([*command, str(count)], limited=True) for command in commands)
        (checksum, seconds), (peer_checksum, peer_seconds) = (
            outcome.output.split() for outcome in (hornc, swipl)
        )
        if checksum != peer_checksum:
            raise BenchError(f"live_data: hornc gave {checksum} and swipl {peer_checksum}")
        rows.append(
            [
                f"{count:,}",
                f"{hornc.peak_bytes / 1e6:.0f}",
                f"{swipl.peak_bytes / 1e6:.0f}",
                f"{hornc.peak_bytes / swipl.peak_bytes:.2f}",
                f"{float(seconds) * 1e3:.0f}",
                f"{float(peer_seconds) * 1e3:.0f}",
                f"{float(seconds) / count * 1e9:.1f}",
            ]
        )
    header = ["live records", "hornc peak (MB)", "swipl peak (MB)", "ratio"]
    header += ["hornc collection (ms)", "swipl collection (ms)", "hornc per record (ns)"]
    return table("Memory", header, rows)


def median_milliseconds(commands: Sequence[Command | None], runs: int) -> list[str]:
    """The elapsed time of each command, in turns."""
    turns = [[run(c).wall_seconds if c else 0 for c in commands] for _ in range(runs)]
    medians = [statistics.median(times) for times in zip(*turns)]
    return [f"{median * 1e3:.1f}" if median else "-" for median in medians]


def latency(workshop: Workshop, quick: bool) -> str:
    """How long a user waits."""
    folder = workshop.folder / "latency"
    folder.mkdir(parents=True, exist_ok=True)
    hello = folder / "hello.pl"
    hello.write_text(":- initialization(main).\nmain :- write('Hello, world'), nl, halt.\n")
    os.environ["HORNC_CACHE_DIR"] = str(folder / "cache")
    starts = 10 if quick else 50
    run([workshop.hornc, "build", hello, "-o", folder / "by_hornc", *workshop.hornc_flags])
    run(["gplc", "--no-top-level", hello, "-o", folder / "by_gplc"])
    cached: Command = [workshop.hornc, "run", hello, *workshop.hornc_flags]
    run(cached)
    executables: list[Command | None] = [[folder / "by_hornc"], [folder / "by_gplc"], None]
    rows = [
        ["run the executable", *median_milliseconds(executables, starts)],
        ["run the source", *median_milliseconds([cached, None, ["swipl", "-q", hello]], starts)],
    ]
    return table("Start-up", ["", "hornc (ms)", "gplc (ms)", "swipl (ms)"], rows)
