#!/usr/bin/env python3
"""An example of a verifier: it computes the summaries of a small program bottom-up, over a pipe.

usage: summaries.py [WITHDRAWALS]        how many calls the last procedure makes; 2 unless told
"""

import sys
from typing import NamedTuple

from client import Coversmt


class Procedure(NamedTuple):
    """Its parameters, of which the last is the result, and its locals are integers. A call is written as a formula."""

    name: str
    parameters: list[str]
    local_variables: list[str]
    body: str


def program(withdrawals: int) -> list[Procedure]:
    """Each procedure comes after those that it calls."""
    balances = ["start", *(f"b{i}" for i in range(withdrawals))]
    calls = " ".join(f"(withdraw {old} amount {new})" for old, new in zip(balances, balances[1:]))
    return [
        Procedure("clamp", ["v", "lo", "hi", "r"], ["t"],
                  "(and (ite (< v lo) (= t lo) (= t v)) (=> (< hi t) (= r hi)) (=> (<= t hi) (= r t)))"),
        Procedure("withdraw", ["balance", "amount", "r"], ["fee", "due"],
                  "(and (clamp (div amount 10) 1 5 fee) (= due (+ amount fee))"
                  " (ite (<= 1 due balance) (= r (- balance due)) (= r balance)))"),
        Procedure("spree", ["start", "amount", "r"], balances[1:], f"(and {calls} (= r {balances[-1]}))"),
    ]


def integers(names: list[str]) -> str:
    return "(" + " ".join(f"({name} Int)" for name in names) + ")"


def summarize(solver: Coversmt, procedure: Procedure) -> str:
    """Defines the procedure's name as what its body says of its parameters alone, and returns that."""
    solver.ask("(push 1)")
    for name in procedure.parameters:
        solver.ask(f"(declare-const {name} Int)")
    summary: str = solver.ask(f"(get-cover (exists {integers(procedure.local_variables)} {procedure.body}))")
    solver.ask("(pop 1)")
    solver.ask(f"(define-fun {procedure.name} {integers(procedure.parameters)} Bool {summary})")
    return summary


def main() -> None:
    if len(sys.argv) > 2 or not all(word.isdecimal() and int(word) > 0 for word in sys.argv[1:]):
        sys.exit(__doc__)
    with Coversmt() as solver:
        for procedure in program(int(sys.argv[1]) if sys.argv[1:] else 2):
            print(f"{procedure.name}: {summarize(solver, procedure)}")
        solver.ask("(assert (exists ((start Int) (amount Int) (r Int)) (and (<= 0 start) (spree start amount r) (< r 0))))")
        print("overdrawn:", solver.ask("(check-sat)"))


if __name__ == "__main__":
    main()
