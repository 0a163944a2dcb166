// The drawing of one finding. Its camera works in metres and double precision, about a centre.

const degreeMetres = 111200; // roughly: it sets only the proportions and the scale bar
const maxFaces = 10000; // more cannot be turned smoothly, so those nearest the fault are drawn
const maxDots = 400;
const minMetres = 1e-6; // the narrowest view

class Viewer {
  constructor(canvas) {
    this.canvas = canvas;
    this.pen = canvas.getContext('2d');
    canvas.addEventListener('pointerdown', (e) => canvas.setPointerCapture(e.pointerId));
    canvas.addEventListener('pointermove', (e) => this.drag(e));
    canvas.addEventListener('wheel', (e) => this.wheel(e), { passive: false });
    canvas.addEventListener('contextmenu', (e) => e.preventDefault());
    new ResizeObserver(() => this.scene && this.draw()).observe(canvas);
  }

  // show returns false if there is nothing to draw.
  show(finding) {
    const record = finding.drawing || { shape: '' };
    const shape = parseShape(record.shape), outline = outlineOf(shape);
    const place = (p) => [p[0], p[1], p[2] || 0];
    let at = finding.at && finding.at.every(Number.isFinite) ? place(finding.at) : null;
    cancelAnimationFrame(this.flight);
    this.scene = null;
    if (!outline.length) return false;

    const { middle, size } = boundsOf(outline);
    const north = record.degrees ? record.degrees * degreeMetres : record.metres;
    const east = record.degrees ? north * Math.max(Math.cos(middle[1] * record.degrees * Math.PI / 180), 0.1) : north;
    if (at && record.degrees && Math.abs(at[0] - middle[0]) > size[0] / 2) { // longitudes run on past 180° in the shape
      at[0] += Math.round((middle[0] - at[0]) * record.degrees / 360) * 360 / record.degrees;
    }
    if (at && finding.at.length < 3) at[2] = middle[2];
    this.unit = [east, north, record.degrees ? 1 : north];
    const hole = finding.boundary ? [[{ points: finding.boundary.map(place) }]] : [];
    const marked = hole.length ? [] : finding.marked.map(parseShape); // the faces beside a hole are sound
    this.scene = { shape, outline: at ? [...outline, at] : outline, at, marked, hole, severity: finding.severity };
    this.omitted = Math.max(shape.faces.length - maxFaces, 0);
    if (this.omitted) shape.faces = this.nearest(shape.faces, at || middle);
    const steep = size[2] * this.unit[2] > 0.02 * Math.hypot(size[0] * east, size[1] * north);
    this.setSpatial(shape.heights && (steep || 'faces' in finding) && shape.faces.length > 0);
    return true;
  }

  distance(a, b) { return Math.hypot(...a.map((v, k) => (v - b[k]) * this.unit[k])); }

  nearest(faces, to) {
    return faces.map((face) => [face[0]?.[0] ? this.distance(face[0][0].points[0], to) : Infinity, face])
      .sort((a, b) => a[0] - b[0]).slice(0, maxFaces).map(([, face]) => face);
  }

  // setSpatial chooses between the plan and a view from the corner that the fault is nearest.
  setSpatial(spatial) {
    const { at, outline } = this.scene, { middle } = boundsOf(outline);
    const fromNorth = at && at[1] > middle[1], fromEast = at && at[0] > middle[0];
    this.spatial = spatial;
    this.aim(spatial ? (fromNorth ? Math.PI - 0.7 : 0.7) * (fromEast ? 1 : -1) : 0, spatial ? 0.42 : Math.PI / 2);
    Object.assign(this, this.whole());
    this.draw();
  }

  aim(azimuth, elevation) {
    [this.azimuth, this.elevation] = [azimuth, Math.max(-Math.PI / 2, Math.min(elevation, Math.PI / 2))];
    const s = Math.sin(azimuth), c = Math.cos(azimuth), rise = Math.sin(this.elevation), run = Math.cos(this.elevation);
    this.axes = [[c, s, 0], [s * rise, -c * rise, -run], [s * run, -c * run, rise]]; // right, down, near
  }

  // view returns a point's metres to the right of, below and before another.
  view(p, from) {
    const x = (p[0] - from[0]) * this.unit[0], y = (p[1] - from[1]) * this.unit[1], z = (p[2] - from[2]) * this.unit[2];
    return this.axes.map((a) => a[0] * x + a[1] * y + a[2] * z);
  }

  pixel(p) {
    const [x, y, near] = this.view(p, this.centre);
    return [this.width / 2 + x * this.scale, this.height / 2 + y * this.scale, near];
  }

  // moved returns a point moved across the view by some metres.
  moved(p, right, down) { return p.map((v, k) => v + (this.axes[0][k] * right + this.axes[1][k] * down) / this.unit[k]); }

  get room() { return [Math.max(this.canvas.clientWidth - 110, 50), Math.max(this.canvas.clientHeight - 110, 50)]; }

  whole() {
    const { outline } = this.scene, origin = boundsOf(outline).middle;
    const { middle, size } = boundsOf(outline.map((p) => this.view(p, origin)));
    const scale = Math.min(this.room[0] / size[0], this.room[1] / size[1]);
    return { centre: this.moved(origin, middle[0], middle[1]), scale: Number.isFinite(scale) ? scale : 50 };
  }

  // closeUp reaches to the nearest other vertex, or ten times closer if the view is there already.
  closeUp() {
    const { at, outline } = this.scene;
    const reach = outline.reduce((least, p) => Math.min(least, this.distance(p, at) > minMetres ? this.distance(p, at) : least), Infinity);
    const scale = Number.isFinite(reach) ? Math.min(...this.room) / 2 / reach : 0;
    return { centre: at, scale: Math.min(Math.max(scale, this.scale * (this.centre === at ? 10 : 4)), this.room[0] / minMetres) };
  }

  // fly moves so that the target slides straight to the middle of the picture, or away from it.
  fly(to) {
    cancelAnimationFrame(this.flight);
    const from = { centre: this.centre, scale: this.scale }, start = performance.now();
    const duration = matchMedia('(prefers-reduced-motion: reduce)').matches ? 0 : 500;
    const step = () => {
      const t = (performance.now() - start) / duration, eased = t * t * (3 - 2 * t);
      if (t < 1) {
        this.scale = from.scale * (to.scale / from.scale) ** eased;
        const share = to.scale > from.scale ? 1 - (1 - eased) * from.scale / this.scale : eased * to.scale / this.scale;
        this.centre = from.centre.map((v, k) => v + (to.centre[k] - v) * share);
        this.flight = requestAnimationFrame(step);
      } else {
        Object.assign(this, to);
      }
      this.draw();
    };
    step();
  }

  drag(e) {
    if (!e.buttons || !this.scene) return;
    cancelAnimationFrame(this.flight);
    if (this.spatial && e.buttons === 1 && !e.shiftKey) this.aim(this.azimuth - e.movementX / 120, this.elevation + e.movementY / 120);
    else this.centre = this.moved(this.centre, -e.movementX / this.scale, -e.movementY / this.scale);
    this.draw();
  }

  wheel(e) {
    e.preventDefault();
    if (!this.scene) return;
    cancelAnimationFrame(this.flight);
    const scale = Math.min(this.scale * 2 ** (-e.deltaY / (e.deltaMode ? 6 : 200)), this.room[0] / minMetres);
    const slide = 1 / this.scale - 1 / scale;
    this.centre = this.moved(this.centre, (e.offsetX - this.width / 2) * slide, (e.offsetY - this.height / 2) * slide);
    this.scale = scale;
    this.draw();
  }

  onScreen([x, y], margin) { return x > -margin && y > -margin && x < this.width + margin && y < this.height + margin; }

  // trace returns the pixels of a path, with arcs true to a fifth of a pixel where they can be seen.
  trace(path) {
    const pixels = [];
    follow(path, (...arc) => {
      const [a, m, b] = arc.map((p) => this.pixel(p));
      return Math.hypot((a[0] + b[0]) / 2 - m[0], (a[1] + b[1]) / 2 - m[1]) > 0.2 && this.onScreen(m, Math.hypot(a[0] - b[0], a[1] - b[1]));
    }, (p) => pixels.push(this.pixel(p)));
    return pixels;
  }

  // paint strokes lists of pixels, and fills them with some opacity.
  paint(lines, colour, opacity, width, fill = colour) {
    const pen = this.pen;
    pen.beginPath();
    for (const line of lines) {
      clip(line, -100, Math.max(this.width, this.height) + 100).forEach(([x, y], i) => i ? pen.lineTo(x, y) : pen.moveTo(x, y));
    }
    Object.assign(pen, { fillStyle: fill, strokeStyle: colour, lineWidth: width, globalAlpha: opacity });
    pen.fill('evenodd');
    pen.globalAlpha = 1;
    pen.stroke();
  }

  disc([x, y], radius, colour, opacity, width) {
    this.paint([Array.from({ length: 25 }, (_, i) => [x + radius * Math.cos(i * Math.PI / 12), y + radius * Math.sin(i * Math.PI / 12)])],
      colour, opacity, width);
  }

  draw() {
    const { canvas, pen } = this, { shape, at, marked, hole, severity } = this.scene;
    const style = getComputedStyle(canvas), colour = (name) => style.getPropertyValue('--' + name);
    const ink = colour('ink'), alarm = colour(severity);
    [this.width, this.height] = [canvas.clientWidth, canvas.clientHeight];
    [canvas.width, canvas.height] = [this.width * devicePixelRatio, this.height * devicePixelRatio];
    pen.scale(devicePixelRatio, devicePixelRatio);
    Object.assign(pen, { lineJoin: 'round', lineCap: 'round', font: '12px ' + style.fontFamily });

    const traced = (faces) => faces.map((rings) => rings.map((ring) => this.trace(ring)));
    if (this.spatial) this.drawSolid(traced(shape.faces), ink, colour('paper'));
    else traced(shape.faces).forEach((rings) => this.paint(rings, ink, 0.13, 1.5));
    shape.lines.forEach((line) => this.paint([this.trace(line)], ink, 0, 2));
    traced(marked.flatMap((m) => m.faces)).forEach((rings) => this.paint(rings, alarm, 0.4, 1.5));
    marked.flatMap((m) => m.lines).forEach((line) => this.paint([this.trace(line)], alarm, 0, 2.5));
    pen.setLineDash([7, 7]);
    hole.forEach((loop) => this.paint([this.trace(loop)], alarm, 0.14, 3));
    pen.setLineDash([]);
    this.drawVertices(ink);
    if (at) {
      this.disc(this.pixel(at), 15, alarm, 0.12, 2);
      this.disc(this.pixel(at), 1.5, alarm, 1, 1);
    }
    this.drawScale(colour('quiet'));
  }

  // drawSolid paints faces from the back, each letting a little of those behind it show.
  drawSolid(faces, ink, paper) {
    const depth = (ring) => ring.reduce((sum, p) => sum + p[2], 0) / ring.length;
    for (const [, rings] of faces.filter((f) => f[0]?.length).map((f) => [depth(f[0]), f]).sort((a, b) => a[0] - b[0])) {
      const normal = [0, 0, 0], ring = rings[0].map(([x, y, near]) => [x, y, near * this.scale]);
      ring.forEach((p, i) => {
        const q = ring[(i + 1) % ring.length];
        normal.forEach((_, k) => { normal[k] += (p[(k + 1) % 3] - q[(k + 1) % 3]) * (p[(k + 2) % 3] + q[(k + 2) % 3]); });
      });
      const lit = Math.abs(-0.4 * normal[0] - 0.75 * normal[1] + 0.53 * normal[2]) / Math.hypot(...normal) || 0;
      this.paint(rings, 'transparent', 0.7, 1, paper);
      this.paint(rings, ink, 0.3 - 0.25 * lit, faces.length > 500 ? 0.5 : 1.2);
    }
  }

  // drawVertices adds dots, and in the plan an arrow on each path, unless they would crowd the picture.
  drawVertices(ink) {
    const { shape } = this.scene, paths = this.spatial ? shape.lines : pathsOf(shape);
    const seen = (points) => points.map((p) => this.pixel(p)).filter((p) => this.onScreen(p, 0));
    seen(shape.points).forEach((p) => this.disc(p, 3, ink, 1, 1));
    const apart = (p, q) => !q || Math.hypot(p[0] - q[0], p[1] - q[1]) > 12;
    const dots = seen(paths.flatMap((path) => path.flatMap((run) => run.points)))
      .filter((p, i, all) => apart(p, all[i - 1]) || apart(p, all[i + 1]));
    if (dots.length > maxDots) return;
    dots.forEach((p) => this.disc(p, 2, ink, 1, 1));
    for (const line of paths.slice(0, maxDots).map((path) => this.trace(path))) {
      let best = { length: 0 };
      line.slice(1).forEach((b, i) => {
        const a = line[i], length = Math.hypot(b[0] - a[0], b[1] - a[1]), at = [0.65 * a[0] + 0.35 * b[0], 0.65 * a[1] + 0.35 * b[1]];
        if (length > best.length && this.onScreen(at, 0)) best = { length, at, x: (b[0] - a[0]) / length * 5, y: (b[1] - a[1]) / length * 5 };
      });
      const { length, at, x, y } = best;
      if (length > 8) this.paint([[[at[0] - x - y, at[1] - y + x], [at[0] + x, at[1] + y], [at[0] - x + y, at[1] - y - x]]], ink, 0, 1.5);
    }
  }

  drawScale(colour) {
    const most = 120 / this.scale, power = 10 ** Math.floor(Math.log10(most));
    const metres = power * [5, 2, 1].find((n) => n * power <= most || n === 1);
    const [size, unit] = [[1e3, 'km'], [1, 'm'], [1e-3, 'mm'], [1e-6, 'µm']].find(([n]) => metres >= n * 0.999) || [1e-9, 'nm'];
    const y = this.height - 16, end = 16 + metres * this.scale;
    this.paint([[[16, y - 4], [16, y], [end, y], [end, y - 4]]], colour, 0, 1.2);
    this.pen.fillText(`${Number((metres / size).toPrecision(3))} ${unit}`, end + 8, y + 2);
  }
}

