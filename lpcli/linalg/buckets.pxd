cimport cython
from lpcli.numeric.arrays cimport Index, Indices
from lpcli.numeric.storage cimport index_view


@cython.final
cdef class Buckets:
    cdef Indices first, following, preceding, key

    cdef inline void insert(self, Index item, Index key) noexcept nogil:
        cdef Index after = self.first[key]
        self.following[item] = after
        self.preceding[item] = -1
        if after >= 0:
            self.preceding[after] = item
        self.first[key] = item
        self.key[item] = key

    cdef inline void remove(self, Index item) noexcept nogil:
        if self.key[item] < 0:
            return
        cdef Index before = self.preceding[item], after = self.following[item]
        if before >= 0:
            self.following[before] = after
        else:
            self.first[self.key[item]] = after
        if after >= 0:
            self.preceding[after] = before
        self.key[item] = -1
