"""Times SciPy's Fresnel integrals.

Standard input holds the arguments as little-endian doubles, and the command line the number of
batches. The output, also doubles, is the nanoseconds taken, then every C, then every S.
"""
import sys
import time

import numpy as np
from scipy.special import fresnel

x = np.frombuffer(sys.stdin.buffer.read(), "<f8")
s, c = fresnel(x)
start = time.perf_counter_ns()
for _ in range(int(sys.argv[1])):
    fresnel(x, out=(s, c))
wall = time.perf_counter_ns() - start
sys.stdout.buffer.write(np.concatenate([[wall], c, s]).astype("<f8").tobytes())
