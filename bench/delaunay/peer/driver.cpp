// Triangulates with CGAL, and prints the nanoseconds that this took and a summary of the mesh.
//
// Usage: driver POINTS LINES. POINTS holds pairs of doubles, and LINES pairs of 32-bit indices.
// With no arguments it prints the version.

#include <CGAL/Constrained_Delaunay_triangulation_2.h>
#include <CGAL/Delaunay_triangulation_2.h>
#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>

#include <chrono>
#include <cmath>
#include <cstdint>
#include <cstdio>
#include <utility>
#include <vector>

using Kernel = CGAL::Exact_predicates_inexact_constructions_kernel;
using Point = Kernel::Point_2;
using Line = std::pair<std::int32_t, std::int32_t>;

template <class Item, class Number>
std::vector<Item> read_pairs(const char *name) {
  std::vector<Item> items;
  std::FILE *file = std::fopen(name, "rb");
  for (Number pair[2]; file && std::fread(pair, sizeof pair, 1, file) == 1;) {
    items.emplace_back(pair[0], pair[1]);
  }
  return items;
}

template <class Mesh, class Fill>
void report(Fill fill) {
  Mesh mesh;
  auto start = std::chrono::steady_clock::now();
  fill(mesh);
  std::chrono::nanoseconds took = std::chrono::steady_clock::now() - start;
  long double perimeters = 0;
  for (auto face : mesh.finite_face_handles()) {
    for (int i = 0; i < 3; i++) {
      perimeters += std::sqrt(mesh.segment(face, i).squared_length());
    }
  }
  std::printf("%lld %zu %.17g\n", static_cast<long long>(took.count()), mesh.number_of_faces(),
              static_cast<double>(perimeters));
}

int main(int argc, char **argv) {
  if (argc != 3) {
    std::printf("CGAL %s\n", CGAL_VERSION_STR);
    return 0;
  }
  auto points = read_pairs<Point, double>(argv[1]);
  auto lines = read_pairs<Line, std::int32_t>(argv[2]);
  if (lines.empty()) {
    report<CGAL::Delaunay_triangulation_2<Kernel>>(
        [&](auto &mesh) { mesh.insert(points.begin(), points.end()); });
  } else {
    report<CGAL::Constrained_Delaunay_triangulation_2<Kernel, CGAL::Default, CGAL::Exact_predicates_tag>>(
        [&](auto &mesh) { mesh.insert_constraints(points.begin(), points.end(), lines.begin(), lines.end()); });
  }
}
