// Times CHOLMOD on a symmetric matrix: cholmod FILE ORDER ENTRIES. The file has its values, column starts and rows.
// Prints the processor seconds of the analysis and of the fastest of three factorisations.
#include <stdio.h>
#include <stdlib.h>
#include <suitesparse/cholmod.h>
#include <time.h>

static double since(clock_t start) { return (double)(clock() - start) / CLOCKS_PER_SEC; }

int main(int argc, char **argv) {
  if (argc != 4) return 2;
  FILE *file = fopen(argv[1], "rb");
  size_t order = atol(argv[2]), entries = atol(argv[3]);
  cholmod_common common;
  cholmod_start(&common);
  cholmod_sparse *matrix = cholmod_allocate_sparse(order, order, entries, 1, 1, 1, CHOLMOD_REAL, &common);
  if (!file || fread(matrix->x, 8, entries, file) != entries || fread(matrix->p, 4, order + 1, file) != order + 1 ||
      fread(matrix->i, 4, entries, file) != entries)
    return 1;

  clock_t start = clock();
  cholmod_factor *factor = cholmod_analyze(matrix, &common);
  double analysis = since(start), fastest = 1e9;
  for (int i = 0; i < 3; i++) {
    start = clock();
    cholmod_factorize(matrix, factor, &common);
    if (since(start) < fastest) fastest = since(start);
  }
  printf("%g %g\n", analysis, fastest);
  return common.status != CHOLMOD_OK;
}
