// Does one kind of work with GEOS, once to warm up and once against the clock. The input is WKT,
// one geometry to a line.
#include <geos_c.h>
#include <stdarg.h>

static GEOSGeometry **in, **out;  // a result in out is answered by its area, after the timing
static double *answers;
static size_t count;

static void fail(const char *format, ...) {
  va_list args;
  va_start(args, format);
  vfprintf(stderr, format, args);
  exit(1);
}

static void ignore(const char *format, ...) { (void)format; }

// Each work returns how many answers it gave.

static size_t intersection(void) {
  for (size_t i = 0; i < count / 2; i++) out[i] = GEOSIntersection(in[2 * i], in[2 * i + 1]);
  return count / 2;
}

// A matrix is answered as a number in base 4.
static size_t relate(void) {
  for (size_t i = 0; i < count / 2; i++) {
    char *matrix = GEOSRelate(in[2 * i], in[2 * i + 1]);
    answers[i] = 0;
    for (const char *c = matrix; *c; c++) answers[i] = 4 * answers[i] + (*c == 'F' ? 0 : *c - '0' + 1);
    GEOSFree(matrix);
  }
  return count / 2;
}

static size_t distance(void) {
  for (size_t i = 0; i < count / 2; i++) GEOSDistanceIndexed(in[2 * i], in[2 * i + 1], &answers[i]);
  return count / 2;
}

static size_t validity(void) {
  for (size_t i = 0; i < count; i++) answers[i] = GEOSisValid(in[i]);
  return count;
}

static size_t buffer(double by) {
  for (size_t i = 0; i < count; i++) out[i] = GEOSBuffer(in[i], by, 8);
  return count;
}

static size_t buffer_3(void) { return buffer(3); }
static size_t buffer_100(void) { return buffer(100); }

// The last two keep what they set up while warming up.

static size_t union_all(void) {
  static GEOSGeometry *all;
  if (!all) all = GEOSGeom_createCollection(GEOS_GEOMETRYCOLLECTION, in, count);
  out[0] = GEOSUnaryUnion(all);
  return 1;
}

static size_t locate(void) {
  static const GEOSPreparedGeometry *prepared;
  if (!prepared) prepared = GEOSPrepare(in[0]);
  for (size_t i = 1; i < count; i++) answers[i - 1] = GEOSPreparedIntersects(prepared, in[i]);
  return count - 1;
}

static const struct {
  const char *name;
  size_t (*run)(void);
} works[] = {
    {"intersection", intersection}, {"relate", relate},   {"distance", distance},
    {"validity", validity},         {"union", union_all}, {"locate", locate},
    {"buffer-3", buffer_3},         {"buffer-100", buffer_100},
};

static void load(void) {
  GEOSWKTReader *reader = GEOSWKTReader_create();
  char *line = NULL;
  for (size_t size = 0, room = 0; getline(&line, &size, stdin) > 0; count++) {
    if (count == room) in = room_for(in, (room = 2 * room + 64) * sizeof *in);
    in[count] = GEOSWKTReader_read(reader, line);
  }
  out = calloc(count, sizeof *out);
  answers = calloc(count, sizeof *answers);
  if (!out || !answers) fail("out of memory");
}

static double timed(size_t (*run)(void), size_t *n) {
  const double start = now();
  *n = run();
  const double took = now() - start;
  for (size_t i = 0; i < *n && out[i]; i++) {
    GEOSArea(out[i], &answers[i]);
    GEOSGeom_destroy(out[i]);
  }
  return took;
}

int main(int argc, char **argv) {
  if (argc < 2) return puts("GEOS " GEOS_VERSION) < 0;
  initGEOS(ignore, fail);
  load();
  for (size_t w = 0, n; w < sizeof works / sizeof works[0]; w++) {
    if (strcmp(works[w].name, argv[1]) != 0) continue;
    timed(works[w].run, &n);
    const double took = timed(works[w].run, &n);
    return report(took, answers, n);
  }
  fail("unknown work %s", argv[1]);
}
