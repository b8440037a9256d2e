"""Makes queries out of public benchmark files: covers from SMT-LIB scripts, and Horn clauses from VMT systems."""

import random
import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

_TOKEN = re.compile(r'\|[^|]*\||"[^"]*"|;[^\n]*|[()]|[^\s()|";]+')


def items(text: str) -> list[str]:
    """The outermost s-expressions of a text, each as text."""
    found, depth, start = [], 0, 0
    for token in _TOKEN.finditer(text):
        start = start if depth else token.start()
        depth += {"(": 1, ")": -1}.get(token[0], 0)
        if depth == 0 and token[0][0] != ";":
            found.append(text[start:token.end()])
    return found


def _commands(path: Path) -> list[list[str]]:
    return [items(command[1:-1]) for command in items(path.read_text(errors="replace"))]


def _constants(commands: list[list[str]]) -> dict[str, str]:
    return {command[1]: command[-1] for command in commands
            if command[0] == "declare-const" or (command[0] == "declare-fun" and not items(command[2][1:-1]))}


def _binding(sorts: dict[str, str]) -> str:
    return "(" + " ".join(f"({name} {sort})" for name, sort in sorts.items()) + ")"


@dataclass
class CoverQuery:
    name: str
    declarations: str
    formula: str
    eliminated: dict[str, str]  # the sort of each name

    def for_coversmt(self) -> str:
        return f"{self.declarations}(get-cover (exists {_binding(self.eliminated)} {self.formula}))"

    def for_z3(self, tactic: str = "qe") -> str:
        return f"{self.declarations}(assert (exists {_binding(self.eliminated)} {self.formula}))(apply {tactic})"

    def denial(self, cover: str) -> str:
        """A script that is unsat if the cover follows from the formula."""
        return f"{self.declarations}(assert {self.formula})(assert (not {cover}))(check-sat)"


def cover_queries(path: Path) -> Iterator[CoverQuery]:
    """Eliminates one constant from a script's assertions, and then five. A script with definitions gives no query."""
    commands = _commands(path)
    if any(command[0].startswith("define") for command in commands):
        return
    declarations = "".join(f"({' '.join(command)})\n" for command in commands if command[0].startswith("declare"))
    formula = "(and true " + " ".join(command[1] for command in commands if command[0] == "assert") + ")"
    mentioned = set(_TOKEN.findall(formula))
    sorts = {name: sort for name, sort in _constants(commands).items() if name in mentioned}
    for count in (1, 5):
        if count < len(sorts):
            chosen = random.Random(f"{path.stem} {count}").sample(sorted(sorts), count)
            yield CoverQuery(f"{path.stem}, {count} eliminated", declarations, formula, {name: sorts[name] for name in chosen})


def _without_atoms(formula: str, predicates: set[str]) -> tuple[str, set[str]]:
    """A formula with true for each application of some predicates, and the words within those."""
    words: list[str] = []
    arguments: set[str] = set()
    depth = 0
    for word in _TOKEN.findall(formula):
        if depth:
            depth += {"(": 1, ")": -1}.get(word, 0)
            arguments.add(word)
        elif word.strip("|") in predicates:
            depth = int(words[-1:] == ["("])
            words[len(words) - depth:] = ["true"]
        else:
            words.append(word)
    return " ".join(words), arguments


def step_queries(path: Path) -> Iterator[CoverQuery]:
    """Of the Horn clause with a premise and a head that has most variables: its summary, and its image."""
    commands = _commands(path)
    predicates = {command[1].strip("|") for command in commands if command[0] == "declare-fun"}
    steps = []
    for clause in (items(command[1][1:-1]) for command in commands if command[0] == "assert"):
        parts = items(clause[2][1:-1]) if clause[:1] == ["forall"] else []
        if parts[:1] == ["=>"] and all(predicates & {word.strip("|") for word in _TOKEN.findall(part)} for part in parts[1:]):
            steps.append((dict((name, sort) for name, sort in (items(pair[1:-1]) for pair in items(clause[1][1:-1]))), parts[1], parts[2]))
    if steps:
        sorts, body, head = max(steps, key=lambda step: len(step[0]))
        formula, before = _without_atoms(body, predicates)
        after = set(_TOKEN.findall(head))
        for kind, kept in (("summary", before | after), ("image", after)):
            eliminated = {name: sort for name, sort in sorts.items() if name not in kept}
            if 1 < len(eliminated) < len(sorts):
                yield CoverQuery(f"{path.stem}, {kind}", "".join(f"(declare-const {name} {sort})" for name, sort in sorts.items()), formula, eliminated)


def horn_clauses(path: Path) -> str:
    """A script that is sat just if a VMT system is safe. The system has only constants, and properties of one state."""
    commands = _commands(path)
    sorts = _constants(commands)
    successors: dict[str, str] = {}
    roles: dict[str, list[str]] = {"init": [], "trans": [], "invar-property": []}
    bindings = []
    for _, name, _, sort, body in (command for command in commands if command[0] == "define-fun"):
        if state := re.search(r"\(!\s*(\S+)[^()]*:next\s+([^\s)]+)", body):
            successors[state[1]], sorts[state[2]] = state[2], sort
        for role in re.findall(r":(init|trans|invar-property)\s", body):
            roles[role].append(name)
        # An operator that changes nothing takes the place of the annotation, so that the parentheses can stay.
        body = re.sub(r"\s:(next|init|trans|invar-property)\s+[^\s)]+", "", body).replace("(!", "(and true " if sort == "Bool" else "(+ 0 ")
        bindings.append(f"(let (({name} {body})) ")
    initial, step, holds = (f"(and true {' '.join(names)})" for names in roles.values())
    now, then = f"(reached {' '.join(successors)})", f"(reached {' '.join(successors.values())})"
    rules = [f"(=> {initial} {now})", f"(=> (and {now} {step}) {then})", f"(=> (and {now} (not {holds})) false)"]
    return (f"(set-logic HORN)(declare-fun reached ({' '.join(sorts[name] for name in successors)}) Bool)\n"
            + "".join(f"(assert (forall {_binding(sorts)} {''.join(bindings)}{rule}{')' * len(bindings)}))\n" for rule in rules)
            + "(check-sat)")
