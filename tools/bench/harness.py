"""What the sections share: the options, the peers, the rows of the table, and the wrong answers."""

import csv
import os
import shlex
import shutil
from argparse import Namespace
from operator import attrgetter
from pathlib import Path

from bench import processes
from bench.processes import Run

JAVA = str(Path(os.environ["JAVA_HOME"], "bin", "java")) if os.environ.get("JAVA_HOME") else "java"
LONG = 600
Peers = dict[str, list[str]]


def installed_peers() -> Peers:
    peers = {command[0]: command for command in (["z3"], ["cvc5", "--incremental"]) if shutil.which(command[0])}
    jars = sorted(Path.home().glob(".m2/repository/de/uni-freiburg/informatik/ultimate/smtinterpol/*/*.jar"))
    if jars:
        peers["SMTInterpol"] = [JAVA, "-jar", str(jars[-1]), "-q", "-no-success"]
    return peers


def named_peers(commands: list[str]) -> Peers:
    """Each command goes by its words, without the folder of its program."""
    return {" ".join([Path(words[0]).name, *words[1:]]): words for words in map(shlex.split, commands)}


def known_files(folder: Path) -> list[dict[str, str]]:
    with open(folder / "known.tsv") as table:
        return list(csv.DictReader(table, delimiter="\t"))


class Benchmark:
    def __init__(self, options: Namespace, scratch: str) -> None:
        self.options, self.scratch, self.peers = options, Path(scratch), installed_peers()
        self.faults: list[str] = []

    def size(self, full: int) -> int:
        return min(full, 4) if self.options.smoke else full

    def write(self, text: str, name: str = "problem") -> str:
        path = self.scratch / f"{name}.smt2"
        path.write_text(text)
        return str(path)

    def require(self, holds: object, what: str) -> None:
        if not holds:
            self.faults.append(what)

    def z3(self) -> Peers:
        """z3 alone, or nobody if it is missing."""
        return {name: command for name, command in self.peers.items() if name == "z3"}

    def typical(self, *commands: list[str], seconds: float = LONG, times: int | None = None, java_options: str = "") -> list[Run]:
        """The median run of each command. They take turns, so that a slow spell of the machine hits all alike."""
        rounds = [[processes.run(command, seconds, java_options=java_options) for command in commands]
                  for _ in range(times or self.options.repeat)]
        return [sorted(runs, key=attrgetter("seconds"))[len(runs) // 2] for runs in zip(*rounds)]

    @staticmethod
    def row(work: str, seconds: float, peak_mb: float | None = None, against: str | None = None,
            other: float | None = None, target: float | None = None) -> None:
        ratio = f"{seconds / other:.2f}" if other else ""
        goal = f"{target:g}" + (" **missed**" if seconds / other > target else "") if target and other else ""
        cells = [work, f"{seconds:.3g} s", f"{peak_mb:.0f} MB" if peak_mb else "", f"{against}, {other:.3g} s" if other else "", ratio, goal]
        print("| " + " | ".join(cells) + " |", flush=True)
