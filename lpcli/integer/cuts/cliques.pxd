from lpcli.integer.cuts.cutter cimport Cutter
from lpcli.integer.cuts.implied_bounds cimport knows_implications
from lpcli.integer.cuts.point cimport AT_BOUND
from lpcli.integer.domain.clique cimport Clique
from lpcli.numeric.arrays cimport Codes, Flag, Index, Reals
from lpcli.numeric.sorting cimport sort_by_key
from lpcli.numeric.storage cimport code_view, real_view

cdef double VIOLATED

cdef Flag grows_violated(Cutter cutter, Clique clique, Index seed, Reals key) except -1
cdef add_cut(Cutter cutter, Clique clique)
