"""Scalable problems for the benchmark. Each function takes a size and returns a Problem."""

import itertools
import random
from dataclasses import dataclass, field

SIGNATURE = "(declare-sort U 0)(declare-fun f (U) U)(declare-fun g (U) U)(declare-fun h (U U) U)(declare-fun R (U U) Bool)\n"


@dataclass
class Problem:
    declarations: str
    body: str
    last: str = ""  # the final command, without which a solver merely reads the problem
    covers: list = field(default_factory=list)  # what each response must be equivalent to
    verdicts: list = field(default_factory=list)
    undef: bool = False
    logic: str = "UF"

    def script(self, with_last=True):
        header = "(set-option :undef true)" * self.undef + f"(set-logic {self.logic})\n"
        return header + self.declarations + self.body + self.last * with_last


def _row(prefix, count):
    return [f"{prefix}{i}" for i in range(count)]


def _constants(*rows):
    return "".join(f"(declare-const {name} U)\n" for row in rows for name in row)


def _all(formulas):
    return "(and true " + " ".join(formulas) + ")"


def _elimination(kept, eliminated, facts, cover, functions="", undef=False):
    random.Random(1).shuffle(facts)
    return Problem(SIGNATURE + functions + _constants(kept, eliminated), "".join(f"(assert {fact})\n" for fact in facts),
                   f"(get-cover :eliminate ({' '.join(eliminated)}))\n", [cover], undef=undef)


def chain(size):
    """A path of unary links from a to b, in no order, with as many links into it that lead nowhere."""
    functions = random.Random(2).choices("fg", k=size)
    facts = ["(= e0 a)", f"(= e{size} b)"]
    for i, function in enumerate(functions):
        facts += [f"(= ({function} e{i}) e{i + 1})", f"(= (f d{i}) e{i})"]
    path = "".join(f"({function} " for function in reversed(functions)) + "a" + ")" * size
    return _elimination(["a", "b"], _row("e", size + 1) + _row("d", size), facts, f"(= {path} b)")


def doubling(size):
    """Each variable is defined from two copies of the one before."""
    facts = ["(= e0 a)", f"(= e{size} b)", *(f"(= (h e{i} e{i}) e{i + 1})" for i in range(size))]
    cover = "(let ((t a)) " + "(let ((t (h t t))) " * size + "(= t b)" + ")" * (size + 1)
    return _elimination(["a", "b"], _row("e", size + 1), facts, cover)


def _functional(arguments, values):
    return [f"(=> (= {x} {y}) (= {u} {v}))" for (x, u), (y, v) in itertools.combinations(zip(arguments, values), 2)]


def fan(size):
    """Entries of one function at one variable: a conditional equality for each pair."""
    ys, zs = _row("y", size), _row("z", size)
    return _elimination(ys + zs, ["e"], [f"(= (h e {y}) {z})" for y, z in zip(ys, zs)], _all(_functional(ys, zs)))


def relation(size):
    """What a variable is related to differs from what it is not."""
    ys, zs = _row("y", size), _row("z", size)
    facts = [f"(R e {y})" for y in ys] + [f"(not (R e {z}))" for z in zs]
    return _elimination(ys + zs, ["e"], facts, _all(f"(distinct {y} {z})" for y in ys for z in zs))


def undef_row(size):
    """The attributes of one row are undefined together."""
    ys = _row("y", size)
    functions = "".join(f"(declare-fun f{i} (U) U)\n" for i in range(size))
    cover = "(= " + " ".join(f"(= {y} (as undef U))" for y in ys) + ")"
    return _elimination(ys, ["e"], [f"(= (f{i} e) y{i})" for i in range(size)], cover, functions, undef=True)


def choices(size):
    """Disjunctions over separate variables, which have exponentially many cubes together."""
    facts = [f"(or (and (= e{i} y{i}) (= (f e{i}) y{i + 1})) (and (R e{i} y{i}) (not (R e{i} z{i}))))" for i in range(size)]
    cover = _all(f"(=> (= y{i} z{i}) (= (f y{i}) y{i + 1}))" for i in range(size))
    return _elimination(_row("y", size + 1) + _row("z", size), _row("e", size), facts, cover)


def grid(size):
    """Each argument of w has one conditional definition for each known entry: size ** size clauses."""
    xs, ys, ss = _row("x", size), _row("y", size), _row("s", size)
    facts = [f"(= (h e {y}) {s})" for y, s in zip(ys, ss)] + ["(= t (w " + " ".join(f"(h e {x})" for x in xs) + "))"]
    known = _all("(or false " + " ".join(f"(= {x} {y})" for y in ys) + ")" for x in xs)
    lookups = ["".join(f"(ite (= {x} {y}) {s} " for y, s in zip(ys, ss)) + "t" + ")" * size for x in xs]
    cover = _all([*_functional(ys, ss), f"(=> {known} (= t (w {' '.join(lookups)})))"])
    return _elimination(["t", *xs, *ys, *ss], ["e"], facts, cover, f"(declare-fun w ({'U ' * size}) U)\n")


def stream(size):
    """Small covers one after another, each with variable names of its own."""
    rng, ys = random.Random(3), _row("y", 40)
    queries, covers = [], []
    for i in range(size):
        a, b, c, inside, outside = rng.sample(ys, 5)
        queries.append(f"(get-cover (exists ((d{i} U) (e{i} U)) (and (= (g e{i}) {a}) (= d{i} (f {b})) (= (g d{i}) {c})"
                       f" (R e{i} {inside}) (not (R e{i} {outside})))))\n")
        covers.append(f"(and (= (g (f {b})) {c}) (distinct {inside} {outside}))")
    return Problem(SIGNATURE + _constants(ys), "".join(queries), covers=covers)


def diamond(size):
    """Two ways from each x to the next, and yet the ends are said to differ."""
    links = "".join(f"(assert (or (and (= x{i} y{i}) (= y{i} x{i + 1})) (and (= x{i} z{i}) (= z{i} x{i + 1}))))\n"
                    for i in range(size))
    return Problem(SIGNATURE + _constants(_row("x", size + 1), _row("y", size), _row("z", size)),
                   links + f"(assert (distinct x0 x{size}))\n", "(check-sat)\n", verdicts=["unsat"])


def pushpop(size):
    """Short rounds over one background of 200 disjunctions, each round with a new constant."""
    rng = random.Random(4)
    lines = [f"(assert (or (= (f x{i}) x{i + 1}) (= (g x{i}) x{i + 1})))\n" for i in range(200)]
    verdicts = rng.choices(["sat", "unsat"], k=size)
    for number, verdict in enumerate(verdicts):
        i, k = rng.randrange(200), f"k{number}"
        denials = "".join(f"(assert (not (= ({name} {k}) x{i + 1})))" for name in ("f" if verdict == "sat" else "fg"))
        lines.append(f"(push 1)(declare-const {k} U)(assert (= {k} x{i})){denials}(check-sat)(pop 1)\n")
    return Problem(SIGNATURE + _constants(_row("x", 201)), "".join(lines), verdicts=verdicts, logic="QF_UF")
