"""Plain solving: folders of easy files against every peer, and incremental scripts."""

import subprocess
import time
from pathlib import Path

from bench import families, processes
from bench.harness import JAVA, LONG, Benchmark
from bench.processes import LAUNCHER, ROOT, Run

Outcomes = dict[str, list[tuple[Run, str]]]


def solving(bench: Benchmark) -> None:
    for folder in bench.options.folders:
        files = sorted(folder.rglob("*.smt2"))
        bench.require(files, f"no benchmarks below {folder}")
        solvers = {"coversmt": [LAUNCHER], **bench.peers}
        runs: Outcomes = {name: [] for name in solvers}
        for path in files:
            # The slow peers are far enough behind that one run tells.
            for names, times in (([name for name in solvers if name in ("coversmt", "z3")], None),
                                 ([name for name in solvers if name not in ("coversmt", "z3")], 1)):
                results = bench.typical(*([*solvers[name], str(path)] for name in names), seconds=bench.options.time, times=times)
                for name, run in zip(names, results):
                    runs[name].append((run, processes.judge(run, processes.expected_verdicts(path))))
            ours, outcome = runs["coversmt"][-1]
            bench.require(outcome not in ("wrong", "error"), f"{path}: {outcome}")
            if outcome == "unchecked":
                for name in bench.peers:
                    bench.require(processes.judge(ours, runs[name][-1][0].verdicts()) != "wrong", f"{path}: {name} disagrees")
        report_folder(bench, folder, files, runs)


def report_folder(bench: Benchmark, folder: Path, files: list[Path], runs: Outcomes) -> None:
    def described(name: str) -> str:
        unsolved = sum(outcome not in ("correct", "unchecked") for _, outcome in runs[name])
        return f"{max(run.peak_mb for run, _ in runs[name]):.0f} MB" + (f", {unsolved} unsolved" if unsolved else "")

    totals = {name: sum(run.seconds for run, _ in results) for name, results in runs.items()}
    solved = [path for path, (run, _) in zip(files, runs["coversmt"]) if not run.stopped]
    work = f"{folder.name}, {len(solved)} of {len(files)} files, a process each"
    for name in bench.peers or [""]:
        bench.row(work, totals["coversmt"], max(run.peak_mb for run, _ in runs["coversmt"]),
                 name and f"{name} ({described(name)})", totals.get(name), 1.6 if name == "z3" else 1)
    lib = ROOT / "target" / "lib"
    warm = processes.run([JAVA, f"@{lib}/jvm.options", "-XX:+UseSerialGC", "-cp", f"{lib}/*", str(ROOT / "tools" / "bench" / "WarmRun.java"), *map(str, solved)], 10 * LONG)
    bench.require(warm.verdicts() == [verdict for run, _ in runs["coversmt"] if not run.stopped for verdict in run.verdicts()], "warm answers differ")
    bench.row(f"{folder.name} in a warm JVM", float(warm.output.split()[-1]), warm.peak_mb, "z3", totals.get("z3"), 1)


def incremental(bench: Benchmark) -> None:
    for family, size, target in ((families.diamond, bench.size(1000), None), (families.pushpop, bench.size(50000), 0.3)):
        problem = family(size)
        path = bench.write(problem.script())
        ours, *z3 = bench.typical([LAUNCHER, path], *([["z3", path]] if "z3" in bench.peers else []), seconds=bench.options.time)
        bench.require(ours.verdicts() == problem.verdicts, f"{family.__name__} {size}")
        bench.row(f"{family.__name__} {size}", ours.seconds, ours.peak_mb, "z3" + (" (stopped)" if z3 and z3[0].stopped else ""), z3[0].seconds if z3 else None, target)
    with subprocess.Popen([LAUNCHER, path], stdout=subprocess.PIPE) as process:
        arrivals = [time.perf_counter() for _ in process.stdout or ()]
    span = max(1, len(arrivals) // 50)
    bench.row(f"its last {span} rounds", arrivals[-1] - arrivals[-1 - span], None, f"its second {span}", arrivals[2 * span] - arrivals[span], 1)
