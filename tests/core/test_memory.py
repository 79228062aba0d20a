import subprocess
import sys

import pytest

from lpcli.core import memory


def test_what_no_machine_has_is_refused():
    memory.require(2 * memory.NEVER_REFUSED, "a little")
    with pytest.raises(MemoryError, match=r"a factor needs 1e\+06 GB"):
        memory.require(1e15, "a factor")


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux reports the address space in use")
def test_the_limit_of_the_process_counts():
    limit = "resource.setrlimit(resource.RLIMIT_AS, (2**29, 2**29))"
    program = f"import resource; from lpcli.core import memory; {limit}; print(memory.available())"
    assert 0 < float(subprocess.check_output([sys.executable, "-c", program])) < 2**29
