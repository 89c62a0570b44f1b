// What the process holds, finely enough to show one lost block.

#include <malloc.h>

#include "script.h"

namespace {

std::string memory(Session&, Hosted&, const Words&) {
  const struct mallinfo2 heap = mallinfo2();
  // The C library keeps freed pages for later, and how many depends on how the threads happened to meet.
  malloc_trim(0);
  return jsonObject({{"heapKilobytes", json(double(heap.uordblks + heap.hblkhd) / 1e3)},
                     {"residentMegabytes", json(residentMegabytes())}});
}

const Commands commands = {{"memory", memory}};

}  // namespace
