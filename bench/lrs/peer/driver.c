// Locates or projects with GEOS, after one query to warm up. The input is the number of vertices,
// their x and y, and two numbers for each query. So are the answers.
#include <geos_c.h>

int main(int argc, char **argv) {
  if (argc < 2) return puts("GEOS " GEOS_VERSION) < 0;
  initGEOS(NULL, NULL);
  size_t count;
  double *in = read_numbers(&count);
  size_t vertices = in[0], queries = (count - 1) / 2 - vertices;
  GEOSGeometry *route = GEOSGeom_createLineString(GEOSCoordSeq_copyFromBuffer(in + 1, vertices, 0, 0));
  double *query = in + 1 + 2 * vertices, *answers = calloc(2 * queries, sizeof(double)), start = 0;
  int locate = strcmp(argv[1], "locate") == 0;
  for (size_t round = 0; round < 2; round++) {
    start = now();
    for (size_t i = 0; i < (round ? queries : 1); i++) {
      GEOSGeometry *point = locate ? GEOSInterpolate(route, query[2 * i])
                                   : GEOSGeom_createPointFromXY(query[2 * i], query[2 * i + 1]);
      if (locate) {
        GEOSGeomGetX(point, &answers[2 * i]);
        GEOSGeomGetY(point, &answers[2 * i + 1]);
      } else {
        answers[2 * i] = GEOSProject(route, point);
      }
      GEOSGeom_destroy(point);
    }
  }
  return report(now() - start, answers, 2 * queries);
}
