"""Counts the atoms of answers, and asks z3 the queries of a script with `; expect: equiv BEST` lines."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from bench.real_inputs import items

_CONNECTIVES = {"and", "or", "=>", "xor"}
_CHAINS = {"<", "<=", ">", ">=", "=", "distinct"}


class _Dag:
    def __init__(self, propositions: set[str]) -> None:
        self.propositions = propositions
        self.numbers: dict[tuple[str, tuple[int, ...]], int] = {}
        self.is_formula: list[bool] = []
        self.weights: list[int] = []
        self.atoms = 0

    def read(self, text: str, names: dict[str, int]) -> int:
        while text.startswith("(let"):
            _, bindings, text = items(text[1:-1])
            names = names | {name: self.read(term, names) for name, term in (items(binding[1:-1]) for binding in items(bindings[1:-1]))}
        if text in names:
            return names[text]
        head, *arguments = items(text[1:-1]) if text.startswith("(") else [text]
        return self.add(head, tuple(self.read(argument, names) for argument in arguments))

    def add(self, head: str, arguments: tuple[int, ...]) -> int:
        if head == "not":
            return self.note(head, arguments, True, self.weights[arguments[0]], 0)
        connects = head in _CONNECTIVES or head in ("true", "false") or (head in ("ite", "=", "distinct") and self.is_formula[arguments[-1]])
        is_atom = not connects and (head in _CHAINS or head in self.propositions)
        weight = (len(arguments) - 1 if head in _CHAINS else 1) if is_atom else 0
        return self.note(head, arguments, connects or is_atom, weight, sum(self.weights[argument] for argument in arguments))

    def note(self, head: str, arguments: tuple[int, ...], is_formula: bool, weight: int, atoms: int) -> int:
        if (head, arguments) not in self.numbers:
            self.numbers[head, arguments] = len(self.weights)
            self.is_formula.append(is_formula)
            self.weights.append(weight)
            self.atoms += atoms
        return self.numbers[head, arguments]


@dataclass
class Query:
    name: str
    declarations: str
    command: str
    best: str

    def for_z3(self, tactic: str) -> str:
        return f"{self.declarations}(assert {items(self.command[1:-1])[1]})(apply (then {tactic} simplify))"

    def atoms(self, formula: str) -> int:
        """The places in the dag that lead to an atom, and at least 1. A chain or a distinct of n terms is n - 1 atoms."""
        dag = _Dag({parts[1] for command in items(self.declarations) if (parts := items(command[1:-1]))[-1] == "Bool"})
        root = dag.read(formula.strip(), {})
        return max(1, dag.atoms + dag.weights[root])


def queries(path: Path) -> Iterator[Query]:
    script = path.read_text()
    declarations = "".join(command for command in items(script) if command.startswith("(declare"))
    commands = [command for command in items(script) if command.startswith("(get-")]
    for command, best in zip(commands, re.findall(r"^; expect: equiv (.*)", script, re.MULTILINE)):
        yield Query(path.stem, declarations, command, best)


def formula_of_goals(output: str) -> str | None:
    """The formula that z3's apply has printed, or None if it has failed or left a quantifier."""
    if not output.startswith("(goals") or re.search(r"\((exists|forall|error) ", output):
        return None
    return "(and " + " ".join(items(items(output.strip()[1:-1])[1][1:-1])[1:-4]) + " true)"
