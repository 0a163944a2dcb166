// Times CGAL's does_self_intersect. The input is the number of vertices, three coordinates for each,
// and three indices for each triangle. The answer is 1 if the mesh crosses itself.
#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/Polygon_mesh_processing/self_intersections.h>
#include <CGAL/Surface_mesh.h>

using Point = CGAL::Exact_predicates_inexact_constructions_kernel::Point_3;
using Mesh = CGAL::Surface_mesh<Point>;

int main(int argc, char **) {
  if (argc < 2) return puts("CGAL " CGAL_VERSION_STR) < 0;
  size_t count, i = 1;
  double *in = read_numbers(&count);
  Mesh mesh;
  for (; mesh.number_of_vertices() < in[0]; i += 3) mesh.add_vertex(Point(in[i], in[i + 1], in[i + 2]));
  auto vertex = [&](size_t at) { return Mesh::Vertex_index(Mesh::size_type(in[at])); };
  for (; i < count; i += 3) {
    if (mesh.add_face(vertex(i), vertex(i + 1), vertex(i + 2)) == Mesh::null_face()) return 1;
  }
  free(in);
  const double start = now();
  const double crosses = CGAL::Polygon_mesh_processing::does_self_intersect(mesh);
  return report(now() - start, &crosses, 1);
}
