"""Covers of real formulas, and the size of answers."""

import statistics

from bench import processes, real_inputs, sizes
from bench.harness import Benchmark, named_peers
from bench.processes import LAUNCHER

COVER_SECONDS = 3


def real_covers(bench: Benchmark) -> None:
    """z3 eliminates no quantifier under a function, so for those queries it only solves the formula."""
    for folder in bench.options.cover_queries:
        ours, theirs, peer_answers = [], [], 0
        queries = [query for path in sorted(folder.rglob("*.smt2")) for query in real_inputs.cover_queries(path)]
        pure = not any("declare-sort" in query.declarations for query in queries)
        for query in queries:
            run = processes.run([LAUNCHER, bench.write(query.for_coversmt())], COVER_SECONDS)
            ours.append(run)
            bench.require(run.stopped or run.status == 0 or "out of memory" in run.output, f"{query.name}: {run.output[:200]}")
            if "z3" in bench.peers:
                theirs.append(processes.run(["z3", bench.write(query.for_z3() if pure else query.denial("false"))], COVER_SECONDS))
                peer_answers += theirs[-1].status == 0 and "(exists" not in theirs[-1].output
                if run.status == 0:
                    bench.require(processes.run(["z3", bench.write(query.denial(run.output))], 1).verdicts() != ["sat"], f"{query.name}: too strong")
        bench.row(f"covers from {folder.name}: {sum(run.status == 0 for run in ours)} of {len(ours)} answered", sum(run.seconds for run in ours),
                 max((run.peak_mb for run in ours), default=0), f"{'the qe of z3' if pure else 'z3 only solving'} ({peer_answers} answered)", sum(run.seconds for run in theirs))


def step_covers(bench: Benchmark) -> None:
    """The steps of real programs. z3 gets its best tactics for them, and has answered if no quantifier is left."""
    queries = [query for path in sorted(bench.options.steps.glob("*.smt2")) for query in real_inputs.step_queries(path)] if bench.options.steps else []
    peers = named_peers(bench.options.peer) or bench.z3()
    ours = []
    theirs: dict[str, list[processes.Run]] = {name: [] for name in peers}
    for query in queries:
        ours.append(processes.run([LAUNCHER, bench.write(query.for_coversmt())], COVER_SECONDS))
        for name, command in peers.items():
            theirs[name].append(processes.run([*command, bench.write(query.for_z3("(then simplify qe-light qe2 simplify)"))], COVER_SECONDS))
        if ours[-1].status == 0 and "z3" in bench.peers:
            bench.require(processes.run(["z3", bench.write(query.denial(ours[-1].output))], 1).verdicts() != ["sat"], f"{query.name}: too strong")
    rivals = [(f"the qe2 of {name} ({sum(run.status == 0 and '(exists' not in run.output for run in runs)} answered)", sum(run.seconds for run in runs))
              for name, runs in theirs.items()]
    for against, seconds in (rivals or [("", 0)]) if queries else []:
        bench.row(f"steps of programs: {sum(run.status == 0 for run in ours)} of {len(ours)} answered", sum(run.seconds for run in ours),
                  max(run.peak_mb for run in ours), against, seconds, 1)


def size_of_answers(bench: Benchmark) -> None:
    """Each figure is a geometric mean of ratios of atoms."""
    queries = [query for path in sorted(bench.options.small.glob("*.smt2")) for query in sizes.queries(path)] if bench.options.small else []
    ours = {}
    for number, query in enumerate(queries):
        run = processes.run([LAUNCHER, bench.write(query.declarations + query.command)], COVER_SECONDS)
        bench.require(run.status == 0, f"{query.name}: {run.output[:200]}")
        if run.status == 0:
            ours[number] = query.atoms(run.output) / query.atoms(query.best)
            differs = f"{query.declarations}(assert (xor {run.output} {query.best}))(check-sat)"
            bench.require("z3" not in bench.peers or processes.run(["z3", bench.write(differs)], 1).verdicts() != ["sat"], f"{query.name}: wrong")
    if ours:
        print(f"| size of {len(ours)} of {len(queries)} small answers | | | the best known | {statistics.geometric_mean(ours.values()):.2f} | 1.1 |")
    for tactic in ("qe", "qe2") if ours and "z3" in bench.peers else ():
        answers = {number: sizes.formula_of_goals(processes.run(["z3", bench.write(queries[number].for_z3(tactic))], COVER_SECONDS).output) for number in ours}
        ratios = [ours[number] * queries[number].atoms(queries[number].best) / queries[number].atoms(answer) for number, answer in answers.items() if answer]
        if ratios:
            print(f"| size of the {len(ratios)} that z3's {tactic} answers | | | its answers, after its simplify | {statistics.geometric_mean(ratios):.2f} | 1 |", flush=True)
