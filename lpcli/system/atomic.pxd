# Cython has no atomic operations of its own. `atomic.py` says what each does.
cdef extern from *:
    """
    #if defined(_MSC_VER)
    #include <intrin.h>
    #define lp_load(at) _InterlockedOr((volatile long*)(at), 0)
    #define lp_store(at, value) _InterlockedExchange((volatile long*)(at), value)
    #define lp_add(at, change) (_InterlockedExchangeAdd((volatile long*)(at), change) + (change))
    #define lp_spin() _mm_pause()
    #else
    #define lp_load(at) __atomic_load_n(at, __ATOMIC_ACQUIRE)
    #define lp_store(at, value) __atomic_store_n(at, value, __ATOMIC_RELEASE)
    #define lp_add(at, change) __atomic_add_fetch(at, change, __ATOMIC_ACQ_REL)
    #if defined(__x86_64__)
    #define lp_spin() __builtin_ia32_pause()
    #elif defined(__aarch64__)
    #define lp_spin() __asm__ __volatile__("isb")
    #else
    #define lp_spin()
    #endif
    #endif
    #if defined(_WIN32)
    __declspec(dllimport) void __stdcall Sleep(unsigned long);
    #define lp_nap() Sleep(1)
    #else
    #include <time.h>
    #define lp_nap() nanosleep(&(struct timespec){0, 50000}, NULL)
    #endif
    """
    int load "lp_load"(int* counter) noexcept nogil
    void store "lp_store"(int* counter, int value) noexcept nogil
    int add "lp_add"(int* counter, int change) noexcept nogil
    void spin "lp_spin"() noexcept nogil
    void nap "lp_nap"() noexcept nogil
