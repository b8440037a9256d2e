#!/usr/bin/env python3
"""An example of driving coversmt over a pipe: each command is sent, and its one line of response is read."""

import subprocess
from pathlib import Path

# The launcher of a checkout is beside this file, and that of the package in bin.
LAUNCHER = next(path for path in (Path(__file__).with_name("coversmt"), Path(__file__).resolve().parents[1] / "bin" / "coversmt") if path.exists())


class Coversmt:
    def __init__(self, executable=LAUNCHER):
        self.process = subprocess.Popen([executable], stdin=subprocess.PIPE, stdout=subprocess.PIPE, encoding="utf-8")
        # Now every command has a response, so an error is seen at the command that caused it.
        self.ask("(set-option :print-success true)")

    def ask(self, command):
        print(command, file=self.process.stdin, flush=True)
        response = self.process.stdout.readline().rstrip("\n")
        if not response or response.startswith("(error "):
            raise RuntimeError(response or "the solver has ended")
        return response

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.process.stdin.close()
        self.process.wait()


def main():
    with Coversmt() as solver:
        for declaration in ["(declare-sort User 0)", "(declare-sort File 0)", "(declare-fun Reads (User File) Bool)",
                            "(declare-const memo File)", "(declare-const plan File)"]:
            solver.ask(declaration)
        cover = solver.ask("(get-cover (exists ((u User)) (and (Reads u memo) (not (Reads u plan)))))")
        print("cover:", cover)
        # A cover is an ordinary term, so it can be sent back.
        solver.ask(f"(assert {cover})")
        print("the same file:", solver.ask("(check-sat-assuming ((= memo plan)))"))
        try:
            solver.ask("(assert (Reads memo plan))")
        except RuntimeError as error:
            print("refused:", error)
        print("still usable:", solver.ask("(check-sat)"))


if __name__ == "__main__":
    main()
