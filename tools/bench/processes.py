"""Runs one solver process under limits, for the benchmark tools."""

import os
import re
import shlex
import shutil
import signal
import subprocess
import tempfile
import threading
import time
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
# The launcher of a checkout is in tools, and that of the package in bin.
LAUNCHER = str(ROOT / ("tools" if (ROOT / "tools" / "coversmt").exists() else "bin") / "coversmt")
VERDICTS = ("sat", "unsat", "unknown")

# Quoted symbols, strings and comments are matched only so that a :status inside one is passed over.
_STATUS = re.compile(r'\|[^|]*\||"[^"]*"|;[^\n]*|:status\s+(\w+)')


@dataclass
class Run:
    output: str
    seconds: float
    peak_mb: float
    status: int
    stopped: str  # "timeout", "memout", or empty

    def verdicts(self):
        return [line for line in self.output.splitlines() if line in VERDICTS]


def expected_verdicts(path):
    """The :status of each check of a script."""
    return [status for status in _STATUS.findall(Path(path).read_text(errors="replace")) if status]


def judge(run, expected):
    """One word for how a run went. A wrong answer counts as such even if the run was stopped later."""
    answers = run.verdicts()
    if any({given, wanted} == {"sat", "unsat"} for given, wanted in zip(answers, expected)):
        return "wrong"
    if run.stopped:
        return run.stopped
    # An error after the last verdict, such as a get-model that was not allowed, has no bearing on the verdicts.
    if len(answers) < max(1, len(expected)) or "(error" in run.output[:run.output.rfind(answers[-1] + "\n")]:
        return "error"
    if "unknown" in answers:
        return "unknown"
    return "correct" if answers == expected else "unchecked"


def _peak_mb(pid):
    """The most memory that a running process has had. The system's own final count would include ours."""
    try:
        return int(re.search(r"VmHWM:\s*(\d+)", Path(f"/proc/{pid}/status").read_text())[1]) / 1024
    except (OSError, TypeError):
        return 0


def run(command, seconds, memory_mb=None, java_options=""):
    """Runs a command to its end, or kills it at a limit. Memory is resident memory, sampled on Linux every 20 ms."""
    environment = dict(os.environ, JAVA_OPTS=f"{java_options} {os.environ.get('JAVA_OPTS', '')}")
    stopped, peaks, ended = [], [0], threading.Event()
    with tempfile.TemporaryFile() as output:
        start = time.perf_counter()
        process = subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=output, stderr=subprocess.DEVNULL,
                                   env=environment, start_new_session=True)

        def watch():
            while not ended.wait(0.02):
                peaks.append(_peak_mb(process.pid))
                late = time.perf_counter() - start > seconds
                if late or (memory_mb and peaks[-1] > memory_mb):
                    stopped.append("timeout" if late else "memout")
                    os.killpg(process.pid, signal.SIGKILL)
                    return

        threading.Thread(target=watch, daemon=True).start()
        try:
            process.wait()
        except KeyboardInterrupt:
            os.killpg(process.pid, signal.SIGKILL)
            raise
        finally:
            ended.set()
        elapsed = time.perf_counter() - start
        output.seek(0)
        text = output.read().decode(errors="replace")
    return Run(text, elapsed, max(peaks), process.returncode, "".join(stopped))


def is_runnable(command: str) -> bool:
    """Whether the first word of a command line is a program."""
    try:
        words = shlex.split(command)
    except ValueError:
        return False
    return bool(words) and shutil.which(words[0]) is not None


def build():
    """Lets the launcher build now, so that no measurement includes that."""
    subprocess.run([LAUNCHER], stdin=subprocess.DEVNULL, check=True)
