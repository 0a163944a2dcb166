// Nodes and polygonizes closed lines with GEOS. The argument is the number of points of each line,
// and the input their x and y. The answers are the number of polygons and their area.
#include <geos_c.h>

int main(int argc, char **argv) {
  if (argc < 2) return puts("GEOS " GEOS_VERSION) < 0;
  initGEOS(NULL, NULL);
  size_t points = strtoul(argv[1], NULL, 10), count;
  double *in = read_numbers(&count);
  count /= 2 * points;
  GEOSGeometry **lines = room_for(NULL, count * sizeof *lines);
  for (size_t i = 0; i < count; i++) {
    lines[i] = GEOSGeom_createLineString(GEOSCoordSeq_copyFromBuffer(in + 2 * points * i, points, 0, 0));
  }
  GEOSGeometry *all = GEOSGeom_createCollection(GEOS_MULTILINESTRING, lines, count);

  const double start = now();
  const GEOSGeometry *noded = GEOSUnaryUnion(all);
  GEOSGeometry *faces = noded ? GEOSPolygonize(&noded, 1) : NULL;
  const double took = now() - start;

  double answers[2];
  if (!faces || !GEOSArea(faces, &answers[1])) return 1;
  answers[0] = GEOSGetNumGeometries(faces);
  return report(took, answers, 2);
}
