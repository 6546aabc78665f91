// Prints Loft's errors on the set-ups of Xu's Tables 1 to 8, as the rows of docs/xu-tables.md.
#include <cstdio>

#include "support/xu.hpp"

int main() {
  using loft::test::XuTable;
  std::puts("| Table | Type I | Type II | Type III | Type IV | Regular 2 x 2 | Adaptive | Thin plate |");
  for (const bool mean : {true, false}) {
    std::puts(mean ? "Mean error, in millionths" : "Largest error, in millionths");
    for (const XuTable& table : loft::test::kXuTables) {
      std::printf("| %d |", table.number);
      for (const XuTable::Errors errors :
           {table.ofType(0), table.ofType(1), table.ofType(2), table.ofType(3), table.ofPartition(true),
            table.ofPartition(false), table.ofThinPlate()}) {
        std::printf(" %.0f |", 1e6 * (mean ? errors.mean : errors.largest));
      }
      std::puts("");
    }
  }
}
