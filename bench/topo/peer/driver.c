// Nodes and polygonizes closed lines with GEOS. With no argument it prints its version. With a
// number of points, it reads rings of so many from standard input, as doubles, and prints the
// nanoseconds taken, the number of polygons and their area.
#include <geos_c.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

static long long now(void) {
    struct timespec t;
    clock_gettime(CLOCK_MONOTONIC, &t);
    return t.tv_sec * 1000000000LL + t.tv_nsec;
}

int main(int argc, char **argv) {
    if (argc < 2) {
        printf("GEOS %s\n", GEOSversion());
        return 0;
    }
    initGEOS(NULL, NULL);
    size_t points = strtoul(argv[1], NULL, 10), count = 0, room = 0;
    double *ring = calloc(points, 2 * sizeof *ring);
    GEOSGeometry **lines = NULL;
    while (ring && fread(ring, 2 * sizeof *ring, points, stdin) == points) {
        if (count == room && !(lines = realloc(lines, (room = 2 * room + 1024) * sizeof *lines))) return 1;
        lines[count++] = GEOSGeom_createLineString(GEOSCoordSeq_copyFromBuffer(ring, points, 0, 0));
    }
    GEOSGeometry *all = GEOSGeom_createCollection(GEOS_MULTILINESTRING, lines, count);

    long long start = now();
    const GEOSGeometry *noded = GEOSUnaryUnion(all);
    GEOSGeometry *faces = noded ? GEOSPolygonize(&noded, 1) : NULL;
    long long took = now() - start;

    double area;
    if (!faces || !GEOSArea(faces, &area)) return 1;
    printf("%lld %d %.17g\n", took, GEOSGetNumGeometries(faces), area);
    return 0;
}
