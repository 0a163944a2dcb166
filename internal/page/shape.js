// Geometry: reading WKT, and following arcs as finely as a view needs.

// A shape has points, lines and faces. A face is a list of rings. A line or a ring is a list of
// runs, each {curved, points}, and a point is [x, y, z].
function parseShape(text) {
  const tokens = text.match(/[A-Z]+|[()]|[^A-Z(),\s][^(),]*/g) || [];
  const implied = {
    MULTIPOINT: 'POINT', MULTIPOLYGON: 'POLYGON', MULTISURFACE: 'POLYGON', POLYHEDRALSURFACE: 'POLYGON', TIN: 'POLYGON',
  };
  const shape = { points: [], lines: [], faces: [], heights: false };
  let next = 0;

  function node(type, hasZ) {
    for (; /^[A-Z]/.test(tokens[next]); next++) {
      const word = tokens[next];
      if (word === 'EMPTY') return next++, { type, items: [] };
      if (/^Z?M?$/.test(word)) hasZ = word[0] === 'Z';
      else [type, hasZ] = [word, false];
    }
    const items = [];
    for (next++; tokens[next] !== ')';) {
      if (/^[A-Z(]/.test(tokens[next])) {
        items.push(node(implied[type] || 'LINESTRING', hasZ));
      } else {
        const [x, y, z] = tokens[next++].split(' ').map(Number);
        items.push([x, y, hasZ ? z : 0]);
        shape.heights ||= hasZ;
      }
    }
    return next++, { type, items };
  }
  const runs = (n) => n.type === 'COMPOUNDCURVE' ? n.items.flatMap(runs)
    : n.items.length ? [{ curved: n.type === 'CIRCULARSTRING', points: n.items }] : [];
  function gather(n) {
    if (n.type === 'POINT') shape.points.push(...n.items);
    else if (/^(LINESTRING|CIRCULARSTRING|COMPOUNDCURVE)$/.test(n.type)) shape.lines.push(runs(n));
    else if (/^(POLYGON|CURVEPOLYGON|TRIANGLE)$/.test(n.type)) shape.faces.push(n.items.map(runs));
    else n.items.forEach(gather);
  }
  if (tokens.length) gather(node());
  return shape;
}

const pathsOf = (shape) => shape.lines.concat(shape.faces.flat());

// halves returns the arc through three points as two, each [from, to, the angle it turns through].
function halves(a, b, c) {
  if (a[0] === c[0] && a[1] === c[1]) return [[a, b, Math.PI], [b, c, Math.PI]];
  const seenFrom = (p, q, r) => { // an arc turns through twice the angle that it makes at a third point
    const ux = q[0] - p[0], uy = q[1] - p[1], vx = r[0] - p[0], vy = r[1] - p[1];
    const cross = ux * vy - uy * vx;
    return cross === 0 ? 0 : 2 * Math.atan2(cross, ux * vx + uy * vy);
  };
  return [[a, b, seenFrom(c, a, b)], [b, c, seenFrom(a, b, c)]];
}

// follow visits the points of a path. It halves an arc for as long as coarse(from, middle, to) holds.
function follow(path, coarse, visit) {
  function arc(a, b, turn, depth) {
    const bulge = Math.tan(turn / 4) / 2;
    const middle = [(a[0] + b[0]) / 2 + (b[1] - a[1]) * bulge, (a[1] + b[1]) / 2 - (b[0] - a[0]) * bulge, (a[2] + b[2]) / 2];
    if (depth < 40 && (Math.abs(turn) > 0.2 || coarse(a, middle, b))) {
      arc(a, middle, turn / 2, depth + 1);
      arc(middle, b, turn / 2, depth + 1);
    } else {
      visit(b);
    }
  }
  for (const { curved, points } of path) {
    if (!curved) {
      points.forEach((p) => visit(p));
      continue;
    }
    visit(points[0]);
    for (let i = 2; i < points.length; i += 2) {
      for (const [a, b, turn] of halves(points[i - 2], points[i - 1], points[i])) arc(a, b, turn, 0);
    }
  }
}

// outlineOf returns enough points of a shape to tell its extent.
function outlineOf(shape) {
  const points = [...shape.points];
  for (const path of pathsOf(shape)) follow(path, () => false, (p) => points.push(p));
  return points;
}

function boundsOf(points) {
  const low = [Infinity, Infinity, Infinity], high = [-Infinity, -Infinity, -Infinity];
  for (const p of points) {
    p.forEach((v, k) => { low[k] = Math.min(low[k], v); high[k] = Math.max(high[k], v); });
  }
  return { middle: low.map((v, k) => v / 2 + high[k] / 2), size: low.map((v, k) => high[k] - v) };
}

// clip cuts a ring of pixels to a box, since a canvas works in single precision and fails far out.
// What it adds lies on the box. It serves for an open line too.
function clip(points, low, high) {
  if (points.every((p) => p[0] > low && p[1] > low && p[0] < high && p[1] < high)) return points;
  for (const [axis, limit, side] of [[0, low, 1], [1, low, 1], [0, high, -1], [1, high, -1]]) {
    const kept = [];
    const inside = (p) => side * (p[axis] - limit) >= 0;
    const onLimit = (other) => axis ? [other, limit] : [limit, other];
    points.forEach((b, i) => {
      const a = points[i - 1];
      if (a && inside(a) !== inside(b)) {
        kept.push(onLimit(a[1 - axis] + (b[1 - axis] - a[1 - axis]) * (limit - a[axis]) / (b[axis] - a[axis])));
      }
      kept.push(inside(b) ? b : onLimit(b[1 - axis]));
    });
    points = kept;
  }
  return points;
}

