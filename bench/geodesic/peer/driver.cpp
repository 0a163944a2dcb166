// Solves a file of geodesic problems with GeographicLib, writes the answers to
// another, and prints the nanoseconds that the solving took.
//
//	driver inverse|direct PROBLEMS ANSWERS
#include <GeographicLib/Geodesic.hpp>

#include <array>
#include <chrono>
#include <fstream>
#include <iostream>
#include <string>
#include <vector>

int main(int argc, char** argv) {
  if (argc != 4) {
    std::cout << "GeographicLib " GEOGRAPHICLIB_VERSION_STRING "\n";
    return 0;
  }
  std::ifstream in(argv[2], std::ios::binary);
  std::vector<std::array<double, 4>> problems;
  for (std::array<double, 4> p; in.read(reinterpret_cast<char*>(&p), sizeof p);) problems.push_back(p);
  std::vector<std::array<double, 3>> answers(problems.size());

  const auto& earth = GeographicLib::Geodesic::WGS84();
  const bool inverse = std::string(argv[1]) == "inverse";
  const auto start = std::chrono::steady_clock::now();
  for (size_t i = 0; i < problems.size(); i++) {
    const auto& p = problems[i];
    auto& a = answers[i];
    if (inverse) {
      earth.Inverse(p[1], p[0], p[3], p[2], a[0], a[1], a[2]);
    } else {
      earth.Direct(p[1], p[0], p[2], p[3], a[1], a[0], a[2]);
    }
  }
  std::cout << std::chrono::nanoseconds(std::chrono::steady_clock::now() - start).count() << "\n";

  std::ofstream out(argv[3], std::ios::binary);
  out.write(reinterpret_cast<const char*>(answers.data()), answers.size() * sizeof answers[0]);
  return out.flush() ? 0 : 1;
}
