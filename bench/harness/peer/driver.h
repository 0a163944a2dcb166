// Goes before each driver in C or C++. A driver takes the name of a work as its argument and the
// input on standard input. It prints doubles: the nanoseconds that the work took, its peak memory
// in bytes, and its answers. With no argument it prints its library's name and version.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

static inline double now(void) {
  struct timespec t;
  clock_gettime(CLOCK_MONOTONIC, &t);
  return t.tv_sec * 1e9 + t.tv_nsec;
}

static inline void *room_for(void *old, size_t bytes) {
  void *room = realloc(old, bytes + 1);
  if (!room) abort();
  return room;
}

static inline double *read_numbers(size_t *count) {
  double *numbers = NULL;
  *count = 0;
  for (size_t room = 1024; !feof(stdin) && !ferror(stdin); room *= 2) {
    numbers = (double *)room_for(numbers, room * sizeof(double));
    *count += fread(numbers + *count, sizeof(double), room - *count, stdin);
  }
  return numbers;
}

// The parent cannot ask for this: Linux starts a child's count at the parent's size.
static inline double peak_memory(void) {
  double kibibytes = 0;
  char line[256];
  FILE *status = fopen("/proc/self/status", "r");
  while (status && fgets(line, sizeof line, status)) sscanf(line, "VmHWM: %lf", &kibibytes);
  return 1024 * kibibytes;
}

static inline int report(double took, const double *answers, size_t count) {
  const double head[] = {took, peak_memory()};
  return fwrite(head, sizeof head, 1, stdout) != 1 || fwrite(answers, sizeof(double), count, stdout) != count;
}
