// The executable's own definitions come before the C library's, for the plugin too. A sanitizer needs that place for
// itself, so under one nothing is counted.

#include "watch.h"

#include <dlfcn.h>
#include <pthread.h>
#include <sys/types.h>

#include <atomic>

#if !defined(__SANITIZE_ADDRESS__) && !defined(__SANITIZE_THREAD__)

#define COUNTED(counter, Result, name, parameters, arguments)                               \
  extern "C" Result name parameters {                                                       \
    static std::atomic<Result(*) parameters> real;                                          \
    if (!real) real = reinterpret_cast<Result(*) parameters>(dlsym(RTLD_NEXT, #name));      \
    countOffence(counter);                                                                  \
    return real.load() arguments;                                                           \
  }

COUNTED(allocations, void*, malloc, (size_t bytes), (bytes))
COUNTED(allocations, void*, calloc, (size_t count, size_t bytes), (count, bytes))
COUNTED(allocations, void*, realloc, (void* block, size_t bytes), (block, bytes))
COUNTED(allocations, void*, aligned_alloc, (size_t alignment, size_t bytes), (alignment, bytes))
COUNTED(allocations, int, posix_memalign, (void** block, size_t alignment, size_t bytes), (block, alignment, bytes))
COUNTED(frees, void, free, (void* block), (block))
COUNTED(locks, int, pthread_mutex_lock, (pthread_mutex_t * mutex), (mutex))
COUNTED(locks, int, pthread_cond_signal, (pthread_cond_t * condition), (condition))
COUNTED(mappings, void*, mmap, (void* at, size_t bytes, int access, int flags, int file, off_t offset),
        (at, bytes, access, flags, file, offset))
COUNTED(mappings, int, mprotect, (void* at, size_t bytes, int access), (at, bytes, access))
COUNTED(mappings, int, munmap, (void* at, size_t bytes), (at, bytes))

#endif
