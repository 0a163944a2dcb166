// Times CGAL's does_self_intersect on a mesh, and prints the nanoseconds and the answer.
//
// The file holds the numbers of vertices and of triangles as int32, then three doubles for each
// vertex and three int32 for each triangle. With no file it prints CGAL's version.
#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/Polygon_mesh_processing/self_intersections.h>
#include <CGAL/Surface_mesh.h>

#include <array>
#include <chrono>
#include <cstdint>
#include <fstream>
#include <iostream>

using Point = CGAL::Exact_predicates_inexact_constructions_kernel::Point_3;
using Mesh = CGAL::Surface_mesh<Point>;

template <class T, int n> std::array<T, n> next(std::istream &in) {
  std::array<T, n> values{};
  in.read(reinterpret_cast<char *>(values.data()), sizeof values);
  return values;
}

int main(int argc, char **argv) {
  if (argc < 2) {
    std::cout << "CGAL " << CGAL_VERSION_STR << "\n";
    return 0;
  }
  std::ifstream in(argv[1], std::ios::binary);
  auto [vertices, triangles] = next<int32_t, 2>(in);
  Mesh mesh;
  for (int32_t i = 0; i < vertices; i++) {
    auto [x, y, z] = next<double, 3>(in);
    mesh.add_vertex(Point(x, y, z));
  }
  for (int32_t i = 0; i < triangles; i++) {
    auto [a, b, c] = next<int32_t, 3>(in);
    mesh.add_face(Mesh::Vertex_index(a), Mesh::Vertex_index(b), Mesh::Vertex_index(c));
  }
  if (!in || int32_t(mesh.number_of_faces()) != triangles) {
    std::cerr << "the file holds no mesh\n";
    return 1;
  }
  auto start = std::chrono::steady_clock::now();
  bool crosses = CGAL::Polygon_mesh_processing::does_self_intersect(mesh);
  std::chrono::nanoseconds took = std::chrono::steady_clock::now() - start;
  std::cout << took.count() << (crosses ? " true\n" : " false\n");
}
