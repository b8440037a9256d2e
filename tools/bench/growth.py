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


def program(size: int) -> Workload:
    """The summary of a program of if-statements, whose branches are spelled in four ways by turns."""
    spellings = ["(ite {test} {then} {other})", "(=> {test} {then}) (=> (not {test}) {other})",
                 "(or (and {test} {then}) (and (not {test}) {other}))", "(= {flag} {test}) (or (not {flag}) {then}) (or {flag} {other})"]
    statements = _each(size, lambda i: spellings[i % 4].format(
        flag=f"c{i}", test=f"(< x{i} (key p{i}))", then=f"(and (= x{i + 1} (+ x{i} 1)) (= p{i + 1} p{i}))",
        other=f"(and (= x{i + 1} (key p{i})) (= p{i + 1} (f p{i})))"))
    local_variables = _each(size, lambda i: f"(c{i} Bool)(x{i + 1} Int)(p{i + 1} U)")
    return (SIGNATURE + "(declare-fun key (U) Int)(declare-const x0 Int)(declare-const p0 U)(declare-const r Int)"
            f"(get-cover (exists ({local_variables}) (and {statements} (= r x{size}) (= b p{size}))))",
            lambda output: output.count("(ite ") == 2 * size)


def hidden_key(size: int) -> Workload:
    """Hiding a foreign key of which one new row can serve all."""
    visits = _each(size, lambda i: f"(declare-const v{i} U)(assert (<= (fee (f v{i})) (cost v{i})))")
    return SIGNATURE + "(declare-fun fee (U) Int)(declare-fun cost (U) Int)" + visits + "(get-cover :eliminate (f))", _prints("true")


def constructors(size: int) -> Workload:
    """A value of a wide datatype that is denied every constructor."""
    datatype = f"(declare-datatype D ({_each(size, lambda i: f'(c{i} (s{i} Int))')}))(declare-const x D)(declare-const y D)"
    denials = _each(size, lambda i: f"(assert (not ((_ is c{i}) y)))")
    return datatype + "(assert (distinct x y))(check-sat)" + denials + "(check-sat)", _prints("sat", "unsat")


def patterns(size: int) -> Workload:
    """A disjunction that needs an instance of another axiom for each disjunct."""
    stated = _each(size, lambda i: f"(declare-fun g{i} (Int) Int)(assert (forall ((x Int)) (! (< {i} (g{i} x)) :pattern ((g{i} x)))))")
    return f"(declare-const c Int){stated}(assert (or {_each(size, lambda i: f'(< (g{i} c) 0)')}))(check-sat)", _prints("unsat")


def horn_chain(size: int) -> Workload:
    """A derivation through as many predicates."""
    rules = _each(size, lambda i: f"(declare-fun P{i + 1} (Int) Bool)(assert (forall ((x Int)) (=> (P{i} x) (P{i + 1} (+ x 1)))))")
    return (f"(set-logic HORN)(declare-fun P0 (Int) Bool)(assert (P0 0)){rules}"
            f"(assert (forall ((x Int)) (=> (and (P{size} x) (< 0 x)) false)))(check-sat)"), _prints("unsat")


def named_chain(size: int) -> Workload:
    """The ordered integers under names: an optimum, and then a core."""
    steps = [f"(assert (! (< x{i} x{i + 1}) :named n{i}))\n" for i in range(size)]
    random.Random(7).shuffle(steps)
    script = "(set-option :produce-unsat-cores true)" + _each(size + 1, lambda i: f"(declare-const x{i} Int)") + "".join(steps)
    return (script + f"(assert (<= 0 x0))(push 1)(minimize x{size})(check-sat)(get-objectives)(pop 1)"
            f"(assert (< x{size} {size}))(check-sat)(get-unsat-core)", _prints("sat", f"(objectives (x{size} {size}))", "unsat"))


SIZES: list[tuple[Callable[[int], Workload], int]] = [
    (axioms, 10000), (axiom_core, 2000), (definitions, 10000), (idle, 5000), (shift, 300), (row_bounds, 5000), (running_sum, 5000),
    (ordered, 5000), (program, 1000), (hidden_key, 1000), (constructors, 500), (patterns, 1000), (horn_chain, 1000), (named_chain, 2000)]
