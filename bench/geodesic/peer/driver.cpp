// Solves inverse or direct problems with GeographicLib. Each is four numbers, and its answer three.
#include <GeographicLib/Geodesic.hpp>

#include <vector>

int main(int argc, char **argv) {
  if (argc < 2) return puts("GeographicLib " GEOGRAPHICLIB_VERSION_STRING) < 0;
  size_t count;
  const double *problems = read_numbers(&count);
  std::vector<double> answers(count / 4 * 3);
  const auto &earth = GeographicLib::Geodesic::WGS84();
  const bool inverse = strcmp(argv[1], "inverse") == 0;
  const double start = now();
  for (size_t i = 0; i < count / 4; i++) {
    const double *p = &problems[4 * i];
    double *a = &answers[3 * i];
    if (inverse) {
      earth.Inverse(p[1], p[0], p[3], p[2], a[0], a[1], a[2]);
    } else {
      earth.Direct(p[1], p[0], p[2], p[3], a[1], a[0], a[2]);
    }
  }
  return report(now() - start, answers.data(), answers.size());
}
