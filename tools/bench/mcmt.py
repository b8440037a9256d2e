"""Safety of MCMT files, with their certificates and their cover queries."""

import statistics

from bench import processes
from bench.harness import LONG, Benchmark, known_files
from bench.processes import LAUNCHER


def safety(bench: Benchmark) -> None:
    if not bench.options.mcmt:
        return
    folder, certificate, covers = bench.options.mcmt, bench.scratch / "certificate.smt2", bench.scratch / "covers.smt2"
    known = known_files(folder)
    runs, queries, confirmed = {}, [], 0
    for entry in known:
        command = [LAUNCHER, "--timeout", "60", "--mcmt", str(folder / entry["file"])]
        runs[entry["file"]] = processes.run(command, LONG)
        verdict = processes.run([*command, "--certificate", str(certificate), "--dump-covers", str(covers)], LONG).output.partition("\n")[0]
        bench.require(verdict in ("unsafe", "unknown") or (verdict == "safe" and entry["known"] != "unsafe"), f"{entry['file']}: {verdict}")
        queries.append(covers.read_text())
        if verdict != "unknown" and "z3" in bench.peers:
            holds = processes.judge(processes.run(["z3", str(certificate)], LONG), processes.expected_verdicts(certificate)) == "correct"
            bench.require(holds, f"{entry['file']}: z3 does not confirm the certificate")
            confirmed += holds
    decided = sum(not run.output.startswith("unknown") for run in runs.values())
    published = sum(float(entry["mcmt_seconds"]) for entry in known)
    bench.row(f"MCMT files: {decided} of {len(runs)} decided, {confirmed} confirmed by z3", sum(run.seconds for run in runs.values()),
             max(run.peak_mb for run in runs.values()), "MCMT, as published for another machine", published, 0.33)
    numeric = [entry for entry in known if entry.get("class", "a") != "a"]
    if numeric:
        bench.row(f"the {len(numeric)} with numbers", sum(runs[entry["file"]].seconds for entry in numeric), None,
                 "MCMT, as published", sum(float(entry["mcmt_seconds"]) for entry in numeric), 0.5)
    _, slowest = max((run.seconds, name) for name, run in runs.items())
    bench.row(f"the slowest, {slowest} (median {statistics.median(run.seconds for run in runs.values()):.2f} s)", runs[slowest].seconds, runs[slowest].peak_mb)
    script = "\n(reset)\n".join(queries)
    replay = processes.run([LAUNCHER, bench.write(script)], LONG)
    checked = processes.run([LAUNCHER, "--check", bench.write(script)], LONG)
    bench.require(replay.status == 0 and checked.output == replay.output, "the cover queries of the safety checks")
    bench.row(f"their {script.count('(get-cover')} cover queries", replay.seconds, replay.peak_mb)
