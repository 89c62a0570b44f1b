// What the process holds, finely enough to show one lost block.

#include <malloc.h>

#include "script.h"

namespace {

std::string memory(Session&, Hosted&, const Words&) {
  const struct mallinfo2 heap = mallinfo2();
  malloc_trim(0);
  return jsonObject({{"heapKilobytes", json(double(heap.uordblks + heap.hblkhd) / 1e3)},
                     {"residentMegabytes", json(residentMegabytes())}});
}

/// Otherwise the C library keeps a few freed megabytes for each thread, which `malloc_trim` does not reach.
std::string returnFreedMemory(Session&, Hosted&, const Words&) {
  mallopt(M_TRIM_THRESHOLD, 0);
  return "";
}

const Commands commands = {{"memory", memory}, {"return-freed-memory", returnFreedMemory}};

}  // namespace
