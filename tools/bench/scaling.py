"""The scalable families: start-up, large covers, growth with size, and memory."""

import subprocess

from bench import families, growth as workloads_by_size, processes
from bench.harness import JAVA, LONG, Benchmark
from bench.processes import LAUNCHER, Run

COVER_SIZES = [(families.chain, 200000), (families.doubling, 100000), (families.fan, 500), (families.relation, 500),
               (families.undef_row, 5000), (families.choices, 5000), (families.grid, 5), (families.grid, 40),
               (families.stream, 50000)]
CHECKED_SIZE = 40
CHECKED_RESPONSES = 300


def startup(bench: Benchmark) -> None:
    (bench.scratch / "Empty.java").write_text("public class Empty { public static void main(String[] args) {} }")
    subprocess.run([JAVA + "c", str(bench.scratch / "Empty.java")], check=True)
    problem = families.fan(2)
    ours, empty = bench.typical([LAUNCHER, bench.write(problem.script())], [JAVA, "-cp", str(bench.scratch), "Empty"], times=bench.size(31))
    check_covers(bench, problem, ours, "first cover")
    bench.row("start to first cover", ours.seconds, ours.peak_mb, "an empty Java program", empty.seconds, 2.5)


def check_covers(bench: Benchmark, problem: families.Problem, run: Run, what: str, compare: bool = True) -> None:
    """Every query must have an answer, and a peer must find each equivalent to the known one."""
    responses = run.output.splitlines()
    bench.require(run.status == 0 and len(responses) == len(problem.covers), f"{what}: {run.output[:200]}")
    if compare and bench.peers and run.status == 0:
        pairs = list(zip(responses, problem.covers))[-CHECKED_RESPONSES:]
        queries = "".join(f"(push 1)(assert (distinct {given} {known}))(check-sat)(pop 1)\n" for given, known in pairs)
        script = f"(set-logic QF_UF){problem.declarations}(declare-const undef U){queries}".replace("(as undef U)", "undef")
        checked = processes.run([*next(iter(bench.peers.values())), bench.write(script)], LONG)
        bench.require(checked.verdicts() == ["unsat"] * len(pairs), f"{what}: not the known cover")


def covers(bench: Benchmark) -> None:
    reading = bench.write(families.chain(bench.size(200000)).script(with_last=False), "reading")
    z3 = [["z3", reading]] if "z3" in bench.peers else []
    yardstick: float | None = None
    for family, full in COVER_SIZES:
        name, problem = f"{family.__name__.replace('_', '-')} {bench.size(full)}", family(bench.size(full))
        ours, *peer = bench.typical([LAUNCHER, bench.write(problem.script())], *([] if yardstick else z3))
        yardstick = yardstick or (peer[0].seconds if peer else None)
        check_covers(bench, problem, ours, name, compare=family is families.stream)
        # No peer can compare the large covers in reasonable time, so it compares a small one of each family.
        small = family(min(bench.size(full), 4 if family is families.grid else CHECKED_SIZE))
        check_covers(bench, small, processes.run([LAUNCHER, bench.write(small.script())], LONG), name + ", small")
        bench.row(name, ours.seconds, ours.peak_mb, "z3 reading the chain", yardstick, 1)


def growth(bench: Benchmark) -> None:
    size = bench.size(100000)
    problems = {"small": families.chain(size), "large": families.chain(10 * size)}
    small, large = bench.typical(*([LAUNCHER, bench.write(problem.script(), name)] for name, problem in problems.items()), java_options="-Xmx2g")
    for run, (name, problem) in zip((small, large), problems.items()):
        bench.require(run.output.strip() == problem.covers[0], f"the {name} chain in 2 GB")
    bench.row(f"chain {10 * size}, 2 GB heap", large.seconds, large.peak_mb, f"chain {size}", small.seconds, 15)
    for family, full in workloads_by_size.SIZES:
        name, size = family.__name__.replace("_", "-"), bench.size(full)
        workloads = {"small": family(size), "large": family(10 * size)}
        small, large = bench.typical(*([LAUNCHER, bench.write(script, which)] for which, (script, _) in workloads.items()), java_options="-Xmx512m")
        for run, (which, (_, is_right)) in zip((small, large), workloads.items()):
            bench.require(is_right(run.output), f"the {which} {name}: {run.output[:200]}")
        bench.row(f"{name} {10 * size}, 512 MB heap", large.seconds, large.peak_mb, f"{name} {size}", small.seconds, 15)


def memory(bench: Benchmark) -> None:
    for family in (families.pushpop, families.stream):
        name, problem = f"{family.__name__} {bench.size(1000000)}", family(bench.size(1000000))
        run = processes.run([LAUNCHER, bench.write(problem.script())], LONG, java_options="-Xmx256m")
        bench.require(run.verdicts() == problem.verdicts, name)
        if problem.covers:
            check_covers(bench, problem, run, name)
        bench.row(name + ", 256 MB heap", run.seconds, run.peak_mb)
    path = bench.write("(set-option :cover-form clauses)" + families.grid(12).script() + "(check-sat)")
    for limit, flags, heap, cause in (("--timeout 1", "--timeout 1", "", "time limit"), ("a 128 MB heap", "", "-Xmx128m", "out of memory")):
        run = processes.run([LAUNCHER, *flags.split(), path], LONG, java_options=heap)
        bench.require(cause in run.output and run.verdicts() == ["sat"], f"grid 12 with {limit}: {run.output[:200]}")
        bench.row(f"grid 12 as clauses, stopped by {limit}", run.seconds, run.peak_mb)
