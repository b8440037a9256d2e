"""Drives coversmt-z3 from pySMT, with a name that has a bar in it. Each line of output is a claim and its truth."""

from importlib import import_module

# pySMT has no type annotations.
smt, logics = import_module("pysmt.shortcuts"), import_module("pysmt.logics")
smt.get_env().factory.add_generic_solver("coversmt", ["coversmt-z3"], [logics.QF_UFLIRA])
count = smt.Symbol("in|out", smt.INT)
with smt.Solver(name="coversmt", logic=logics.QF_UFLIRA) as solver:
    solver.add_assertion(smt.And(smt.LT(smt.Int(6), count), smt.LT(count, smt.Int(8))))
    solver.push()
    solver.add_assertion(smt.LT(count, smt.Int(0)))
    print("refutes:", not solver.solve())
    solver.pop()
    print("gives a value:", solver.solve() and solver.get_py_value(count) == 7)
