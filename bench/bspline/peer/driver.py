# The input is the degree, the number of control points, the knots, each control point's x and y,
# and the parameters. The answers are each point's x and y.
from scipy.interpolate import BSpline

degree, controls = int(numbers[0]), int(numbers[1])
knots, coords, params = np.split(numbers[2:], np.cumsum([controls + degree + 1, 2 * controls]))
spline = BSpline(knots, coords.reshape(-1, 2), degree)
report(lambda: spline(params))
