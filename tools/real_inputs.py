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

    def for_z3(self) -> str:
        return f"{self.declarations}(assert (exists {_binding(self.eliminated)} {self.formula}))(apply qe)"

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
