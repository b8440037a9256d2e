"""Folders with a known.tsv, on which each solver runs each file once."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from bench import real_inputs
from bench.harness import Benchmark, Peers, known_files, named_peers
from bench.processes import LAUNCHER, Run

# Spacer solves the clauses of a system just if it is safe.
MEANINGS = {"sat": "sat", "unsat": "unsat", "safe": "sat", "unsafe": "unsat", "sound": "sat", "unsound": "unsat"}


@dataclass
class Race:
    """`for_peers` gives the file that the peers get in the place of ours."""
    work: str
    peers: Peers
    seconds: float
    heap: str = "-Xmx1g"
    target: float | None = 1
    for_peers: Callable[[Path], str] = str

    def run(self, bench: Benchmark, folder: Path, entries: list[dict[str, str]]) -> None:
        runs: list[list[Run]] = [[] for _ in range(1 + len(self.peers))]
        solved = [0] * len(runs)
        for entry in entries:
            path = folder / entry["file"]
            commands = [[LAUNCHER, str(path)], *([*peer, self.for_peers(path)] for peer in self.peers.values())]
            for side, run in enumerate(bench.typical(*commands, seconds=self.seconds, times=1, java_options=self.heap)):
                given = next((MEANINGS[line] for line in run.output.splitlines() if line in MEANINGS), None)
                bench.require(side or given in (MEANINGS[entry["known"]], None), f"{path}: {given}")
                runs[side].append(run)
                solved[side] += given == MEANINGS[entry["known"]]
        bench.require(entries, f"no files for {self.work}")
        totals = [sum(run.seconds for run in side) for side in runs]
        rivals = [(f"{name} ({solved[side]} solved)", totals[side]) for side, name in enumerate(self.peers, 1)]
        for against, total in rivals or [("", 0)]:
            bench.row(f"{self.work}: {solved[0]} of {len(entries)} solved", totals[0],
                      max((run.peak_mb for run in runs[0]), default=0), against, total, self.target)


def hard(bench: Benchmark) -> None:
    if folder := bench.options.hard:
        Race(folder.name, bench.z3(), bench.options.time, "-Xmx512m", 0.12).run(bench, folder, known_files(folder))


def arithmetic(bench: Benchmark) -> None:
    further = named_peers(bench.options.peer)
    if folder := bench.options.arithmetic:
        entries = [entry for entry in known_files(folder) if entry["file"].startswith("QF_")]
        Race(folder.name, bench.z3() | further, bench.options.time).run(bench, folder, entries)
    if folder := bench.options.hard_arithmetic:
        Race(folder.name, further or bench.z3(), bench.options.time / 2).run(bench, folder, known_files(folder))


def theories(bench: Benchmark) -> None:
    peers = named_peers(bench.options.peer) or bench.z3()
    if folder := bench.options.words:
        Race(folder.name, peers, bench.options.time / 2, target=2).run(bench, folder, known_files(folder))
    if folder := bench.options.products:
        Race(folder.name, peers, bench.options.time / 4, target=None).run(bench, folder, known_files(folder))


def processes(bench: Benchmark) -> None:
    """No peer reads these formats."""
    for folder, seconds in ((bench.options.protocols, bench.options.time * 1.5), (bench.options.nets, bench.options.time / 2)):
        entries = known_files(folder) if folder else []
        for verdict in sorted({entry["known"] for entry in entries} & MEANINGS.keys()):
            Race(f"{folder.name}, {verdict}", {}, seconds).run(bench, folder, [entry for entry in entries if entry["known"] == verdict])


def vmt(bench: Benchmark) -> None:
    if folder := bench.options.vmt:
        race = Race("VMT files", {"Spacer": command for command in bench.z3().values()}, bench.options.time,
                    for_peers=lambda path: bench.write(real_inputs.horn_clauses(path)))
        race.run(bench, folder, known_files(folder))


def horn(bench: Benchmark) -> None:
    if folder := bench.options.horn:
        peers = named_peers(bench.options.peer + bench.options.horn_peer) or bench.z3()
        entries = known_files(folder)
        for track in dict.fromkeys(entry["track"] for entry in entries):
            Race(f"Horn, {track}", peers, bench.options.time / 4).run(bench, folder, [entry for entry in entries if entry["track"] == track])
