// Triangulates with CGAL. The input is the number of points, each point's x and y, and two indices
// for each segment of a break line. The answers are the number of triangles and their perimeters.
#include <CGAL/Constrained_Delaunay_triangulation_2.h>
#include <CGAL/Delaunay_triangulation_2.h>
#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>

#include <cmath>
#include <utility>
#include <vector>

using Kernel = CGAL::Exact_predicates_inexact_constructions_kernel;

template <class Mesh, class Fill>
int triangulate(Fill fill) {
  Mesh mesh;
  const double start = now();
  fill(mesh);
  const double took = now() - start;
  long double perimeters = 0;
  for (auto face : mesh.finite_face_handles()) {
    for (int i = 0; i < 3; i++) perimeters += std::sqrt(mesh.segment(face, i).squared_length());
  }
  const double answers[] = {double(mesh.number_of_faces()), double(perimeters)};
  return report(took, answers, 2);
}

int main(int argc, char **) {
  if (argc < 2) return puts("CGAL " CGAL_VERSION_STR) < 0;
  size_t count, i = 1;
  double *in = read_numbers(&count);
  std::vector<Kernel::Point_2> points;
  std::vector<std::pair<int, int>> lines;
  for (; points.size() < in[0]; i += 2) points.emplace_back(in[i], in[i + 1]);
  for (; i < count; i += 2) lines.emplace_back(in[i], in[i + 1]);
  free(in);
  if (lines.empty()) {
    return triangulate<CGAL::Delaunay_triangulation_2<Kernel>>(
        [&](auto &mesh) { mesh.insert(points.begin(), points.end()); });
  }
  return triangulate<CGAL::Constrained_Delaunay_triangulation_2<Kernel, CGAL::Default, CGAL::Exact_predicates_tag>>(
      [&](auto &mesh) { mesh.insert_constraints(points.begin(), points.end(), lines.begin(), lines.end()); });
}
