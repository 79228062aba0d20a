import errno
import subprocess
import sys

import pytest

from lpcli.system import memory


def test_what_no_machine_has_is_refused():
    memory.require(2 * memory.NEVER_REFUSED, "a little")
    with pytest.raises(MemoryError, match=r"a factor needs 1e\+06 GB"):
        memory.require(1e15, "a factor")


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux reports the address space in use")
def test_the_limit_of_the_process_counts():
    limit = "resource.setrlimit(resource.RLIMIT_AS, (2**29, 2**29))"
    program = f"import resource; from lpcli.system import memory; {limit}; print(memory.available())"
    assert 0 < float(subprocess.check_output([sys.executable, "-c", program])) < 2**29


def caused_by(cause):
    fault = ImportError("NumPy could not be imported")
    fault.__cause__ = cause
    return fault


@pytest.mark.parametrize(
    ("fault", "is_lack"),
    [
        (caused_by(ImportError("libgfortran.so: failed to map segment from shared object")), True),
        (caused_by(ImportError("libgfortran.so: cannot open shared object file")), False),
        (OSError(errno.ENOMEM, "Cannot allocate memory"), True),
        (OSError(errno.ENOSPC, "No space left on device"), False),
        (RuntimeError("SUPERLU_MALLOC fails for buf in intCalloc()"), True),
        (RuntimeError("Factor is exactly singular"), False),
        (ValueError("no column is named malloc"), False),
    ],
)
def test_a_lack_of_memory_is_known_under_other_names(fault, is_lack):
    assert memory.is_lack(fault) == is_lack
