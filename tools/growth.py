"""Scripts whose time should grow no faster than their size. Each function gives one, and a test of its output."""

import random
from collections.abc import Callable

Workload = tuple[str, Callable[[str], bool]]

SIGNATURE = "(declare-sort U 0)(declare-fun f (U) U)(declare-const a U)(declare-const b U)\n"


def _each(count: int, part: Callable[[int], str]) -> str:
    return "".join(part(i) + "\n" for i in range(count))


def _prints(*lines: str) -> Callable[[str], bool]:
    return lambda output: output.splitlines()[:len(lines)] == list(lines)


def axioms(size: int) -> Workload:
    """One-variable axioms, of which one is denied."""
    stated = _each(size, lambda i: f"(declare-fun P{i} (U) Bool)(assert (forall ((x U)) (P{i} x)))")
    return SIGNATURE + stated + "(assert (not (P0 (f a))))(check-sat)", _prints("unsat")


def axiom_core(size: int) -> Workload:
    """The same with names, and the core."""
    stated = _each(size, lambda i: f"(declare-fun P{i} (U) Bool)(assert (! (forall ((x U)) (P{i} x)) :named n{i}))")
    script = "(set-option :produce-unsat-cores true)" + SIGNATURE + stated + "(assert (not (P0 a)))(check-sat)(get-unsat-core)"
    return script, _prints("unsat", "(n0)")


def definitions(size: int) -> Workload:
    """Macros that each call the one before."""
    macros = "(define-fun m0 ((x U)) U x)" + _each(size, lambda i: f"(define-fun m{i + 1} ((x U)) U (f (m{i} x)))")
    return SIGNATURE + macros + f"(assert (= (f a) a))(assert (distinct a (m{size} a)))(check-sat)", _prints("unsat")


def _bits(size: int, source: Callable[[int], str]) -> Workload:
    state = _each(size, lambda i: f"(declare-const s{i} Bool)(define-const .s{i} Bool (! s{i} :next t{i}))")
    return (state + f"(define-const init Bool (! (and {_each(size, lambda i: f'(not s{i})')}) :init true))"
            f"(define-const step Bool (! (and {_each(size, lambda i: f'(= t{i} {source(i)})')}) :trans true))"
            f"(define-const off Bool (! (not s{size - 1}) :invar-property 0))(check-safety)"), _prints("safe")


def idle(size: int) -> Workload:
    """A system of bits that keep their values."""
    return _bits(size, lambda i: f"s{i}")


def shift(size: int) -> Workload:
    """A shift register that is fed with zeros."""
    return _bits(size, lambda i: f"s{i - 1}" if i else "false")


def row_bounds(size: int) -> Workload:
    """The cover of a row whose integer columns each lie between two bounds."""
    columns = _each(size, lambda i: f"(declare-fun c{i} (U) Int)(declare-const lo{i} Int)(declare-const hi{i} Int)(assert (<= lo{i} (c{i} a) hi{i}))")
    bounds = {f"<= lo{i} hi{i}" for i in range(size)}
    return (SIGNATURE + columns + "(get-cover :eliminate (a))",
            lambda output: set(output.strip().removeprefix("(and (").removesuffix("))").split(") (")) == bounds)


def running_sum(size: int) -> Workload:
    """The cover of real increments of at most one each, given in no order."""
    steps = [f"(assert (<= s{i} s{i + 1} (+ s{i} 1)))\n" for i in range(size)]
    random.Random(5).shuffle(steps)
    script = _each(size + 1, lambda i: f"(declare-const s{i} Real)") + "".join(steps) + f"(get-cover :keep (s0 s{size}))"
    return script, lambda output: output.strip() == f"(<= s0 s{size} (+ s0 {size}.0))"


def ordered(size: int) -> Workload:
    """Integers that are each less than the next, given in no order, and then too little room for them."""
    steps = [f"(assert (< x{i} x{i + 1}))\n" for i in range(size)]
    random.Random(6).shuffle(steps)
    script = _each(size + 1, lambda i: f"(declare-const x{i} Int)") + "".join(steps)
    return script + f"(check-sat)(assert (< x{size} (+ x0 {size})))(check-sat)", _prints("sat", "unsat")


SIZES: list[tuple[Callable[[int], Workload], int]] = [
    (axioms, 10000), (axiom_core, 2000), (definitions, 10000), (idle, 5000), (shift, 300), (row_bounds, 5000), (running_sum, 5000),
    (ordered, 5000)]
