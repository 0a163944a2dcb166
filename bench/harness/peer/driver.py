"""Goes before each driver in Python, which speaks as driver.h describes."""
import pathlib
import re
import sys
import time

import numpy as np
import scipy

if len(sys.argv) < 2:
    print("SciPy", scipy.__version__)
    sys.exit()

numbers = np.frombuffer(sys.stdin.buffer.read()).copy()


def report(batch):
    """Times as many batches as the argument says, after one to warm up."""
    answers = batch()
    start = time.perf_counter_ns()
    for _ in range(int(sys.argv[1])):
        answers = batch()
    took = time.perf_counter_ns() - start
    status = pathlib.Path("/proc/self/status")
    peak = 1024 * int(re.search(r"VmHWM:\s*(\d+)", status.read_text())[1]) if status.exists() else 0
    sys.stdout.buffer.write(np.concatenate([[took, peak], np.ravel(answers)]).tobytes())
