"""Times SciPy's BSpline on the job read from standard input, and prints the result."""
import json
import sys
import time

import numpy as np
from scipy.interpolate import BSpline

job = json.load(sys.stdin)
spline = BSpline(np.array(job["Knots"], float), np.reshape(job["Coords"], (-1, 2)), job["Degree"])
params = np.array(job["Params"], float)
points = spline(params)
start = time.perf_counter_ns()
for _ in range(job["Batches"]):
    points = spline(params)
wall = time.perf_counter_ns() - start
json.dump({"Wall": wall, "Points": points.tolist()}, sys.stdout)
