"""Writes reference.json: measures of random curves at UTM coordinates, by mpmath at 40 digits.

Each curve is a list of smooth pieces (position, velocity, from, to), straight from its definition.
"""
import json
import random

from mpmath import (atan2, binomial, cos, findroot, fresnelc, fresnels, linspace, matrix, mp,
                    mpf, norm, pi, sin, sqrt)
from mpmath.calculus.quadrature import GaussLegendre

mp.dps = 40
random.seed(19107)
uniform = random.uniform
RULE = GaussLegendre(mp).calc_nodes(4, 120)
UP = matrix([0, 0, 1])


def dot(a, b):
    return (a.T * b)[0]


def cross(a, b):
    return matrix([a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]])


def level(v):
    return matrix([v[0], v[1], 0])


def place(height=0):
    return [round(691000 + uniform(-100, 100), 3), round(5935000 + uniform(-100, 100), 3), round(uniform(0, height), 3)]


def arc(points, in_plan):
    a, b, c = (level(p) if in_plan else matrix(p) for p in points)
    normal = cross(b - a, c - a)
    centre = a + cross(dot(b - a, b - a) * (c - a) - dot(c - a, c - a) * (b - a), normal) / (2 * dot(normal, normal))
    x = a - centre
    y = cross(normal, x) / norm(normal)
    angles = [0] + [atan2(dot(p - centre, y), dot(p - centre, x)) % (2 * pi) for p in (b, c)]

    def piece(t0, t1, z0, z1):
        slope = (mpf(z1) - z0) / (t1 - t0)
        return (lambda t: centre + x * cos(t) + y * sin(t) + UP * (z0 + slope * (t - t0)),
                lambda t: y * cos(t) - x * sin(t) + UP * slope, t0, t1)

    heights = [p[2] if in_plan else 0 for p in points]
    return [piece(*angles[i:i + 2], *heights[i:i + 2]) for i in (0, 1)]


def clothoid(origin, x, y, scale, s0, s1):
    origin, x, y, k = matrix(origin), matrix(x), matrix(y), mpf(scale) * sqrt(pi)
    return [(lambda s: origin + k * (x * fresnelc(s / k) + y * fresnels(s / k)),
             lambda s: x * cos(pi / 2 * (s / k)**2) + y * sin(pi / 2 * (s / k)**2), mpf(s0), mpf(s1))]


def offset(points, distance, reference):
    def bezier(net, t):
        n = len(net) - 1
        return sum((binomial(n, i) * t**i * (1 - t)**(n - i) * p for i, p in enumerate(net)), matrix(3, 1))

    nets = [[matrix(p) for p in points]]
    for _ in range(2):
        nets.append([(len(nets[-1]) - 1) * (q - p) for p, q in zip(nets[-1], nets[-1][1:])])

    def side(t, order=1):
        return cross(matrix(reference), bezier(nets[order], t))

    def velocity(t):
        s, ds = side(t), side(t, 2)
        return bezier(nets[1], t) + distance * (ds - s * dot(s, ds) / dot(s, s)) / norm(s)

    ends = [0] + zeros(lambda t: dot(cross(side(t), matrix(reference)), velocity(t)), 0, 1) + [1]
    return [(lambda t: bezier(nets[0], t) + distance * side(t) / norm(side(t)), velocity, a, b)
            for a, b in zip(ends, ends[1:])]


def zeros(f, a, b):
    ts = linspace(a, b, 60)
    values = [f(t) for t in ts]
    return [findroot(f, (ts[i], ts[i + 1]), solver="anderson", verify=False)
            for i in range(len(ts) - 1) if values[i] * values[i + 1] < 0]


def measure(pieces):
    """Positions are offsets from a round number, so that the answers keep their digits."""
    origin, start = matrix([691000, 5935000, 0]), pieces[0][0](pieces[0][2])
    length, area, moment, extremes = 0, 0, matrix(3, 1), []
    for position, velocity, a, b in pieces:
        turns = [t for axis in range(3) for t in zeros(lambda t: velocity(t)[axis], a, b)]
        extremes += [position(t) - origin for t in [a, b] + turns]
        cuts = linspace(a, b, 9)
        for lo, hi in zip(cuts, cuts[1:]):
            for x, weight in RULE:
                t, weight = lo + (hi - lo) * (x + 1) / 2, weight * (hi - lo) / 2
                p, v = position(t), velocity(t)
                length += weight * norm(v)
                moment += weight * norm(v) * (p - origin)
                area += weight * cross(p - start, v)[2] / 2
    corner = lambda pick: [float(pick(p[axis] for p in extremes)) for axis in range(3)]
    return {"Length": float(length), "Area": float(area), "Centroid": [float(v / length) for v in moment],
            "Min": corner(min), "Max": corner(max)}


def flat_arc(sagitta):
    (x, y, _), angle = place(), random.choice([uniform(0, 6.28), uniform(-1, 1) * sagitta / 10])
    c, s = float(cos(angle)), float(sin(angle))
    return [[x, y, 0], [x + 20 * c - sagitta * s, y + 20 * s + sagitta * c, 0], [x + 40 * c, y + 40 * s, 0]]


def winding(height):
    x, y, _ = place()
    return [[x + 50 * i, round(y + uniform(-40, 40), 3), round(uniform(0, height), 3)] for i in range(4)]


def cases():
    for kind, points, in_plan in [
        ("arc", [place() for _ in range(3)], True),
        ("arc of 3 mm over 40 m", flat_arc(0.003), True),
        ("arc of 1 µm over 40 m", flat_arc(1e-6), True),
        ("arc with heights, in plan", [place(30) for _ in range(3)], True),
        ("arc in space", [place(30) for _ in range(3)], False),
    ]:
        yield kind, {"Points": points, "InSpace": not in_plan}, arc(points, in_plan)

    angle, scale, far = uniform(0, 6.28), uniform(50, 500), uniform(1e4, 1e5)
    x, y = [float(cos(angle)), float(sin(angle)), 0], [-float(sin(angle)), float(cos(angle)), 0]
    skew = [[uniform(-1, 1) for _ in range(3)] for _ in range(2)]
    for kind, frame, s0, s1 in [
        ("clothoid", [x, y], -scale * uniform(0, 1), scale * uniform(0, 3)),
        ("clothoid, skew in space", skew, -scale * uniform(0, 1), scale * uniform(0, 3)),
        ("clothoid, 10 to 100 km from its inflection point", [x, y], far, far + 4 * scale**2 / far),
    ]:
        points = [place()] + frame
        yield kind, {"Points": points, "Clothoid": [scale, s0, s1]}, clothoid(*points, scale, s0, s1)

    for kind, points, distance, reference in [
        ("offset of a Bézier", winding(0), uniform(-5, 5), [0, 0, 1]),
        ("offset with cusps", winding(0), random.choice([-400, 400]), [0, 0, 1]),
        ("offset in space", winding(30), uniform(-5, 5), [0.2, -0.3, 1]),
    ]:
        yield kind, {"Points": points, "Offset": [distance] + reference}, offset(points, distance, reference)


with open("reference.json", "w", encoding="utf-8") as out:
    rows = [json.dumps({"Kind": kind, **given, **measure(pieces)}, ensure_ascii=False)
            for _ in range(8) for kind, given, pieces in cases()]
    out.write("[\n" + ",\n".join(rows) + "\n]\n")
