// Locates or projects with GEOS, once to warm up and once against the clock. The file holds doubles:
// the number of vertices, their x and y, and then two for each query. Prints the nanoseconds of the
// second time, and then two numbers for each query.
//
//	driver locate|project FILE
#include <geos_c.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

static long long now(void) {
  struct timespec t;
  clock_gettime(CLOCK_MONOTONIC, &t);
  return t.tv_sec * 1000000000LL + t.tv_nsec;
}

int main(int argc, char **argv) {
  if (argc != 3) return puts("GEOS " GEOS_VERSION) < 0;
  FILE *file = fopen(argv[2], "rb");
  if (!file || fseek(file, 0, SEEK_END)) return 1;
  size_t count = ftell(file) / sizeof(double);
  double *numbers = malloc(count * sizeof(double));
  rewind(file);
  if (fread(numbers, sizeof(double), count, file) != count) return 1;

  initGEOS(NULL, NULL);
  size_t vertices = numbers[0], queries = (count - 1) / 2 - vertices;
  GEOSGeometry *route = GEOSGeom_createLineString(GEOSCoordSeq_copyFromBuffer(numbers + 1, vertices, 0, 0));
  double *query = numbers + 1 + 2 * vertices, *answers = calloc(2 * queries, sizeof(double));
  int locate = strcmp(argv[1], "locate") == 0;
  long long start = 0;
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
  printf("%lld\n", now() - start);
  for (size_t i = 0; i < 2 * queries; i++) printf("%.17g\n", answers[i]);
  return 0;
}
