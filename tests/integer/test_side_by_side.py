import signal
import threading
import time
from contextlib import ExitStack

import pytest

from lpcli.core.records import Observer
from lpcli.core.status import Stopped
from lpcli.integer.side_by_side import SideBySide
from lpcli.methods.monitor import Monitor
from lpcli.system.deadline import Deadline


@pytest.mark.skipif(not hasattr(signal, "pthread_kill"), reason="needs POSIX signals")
def test_ctrl_c_reaches_a_job_that_outlasts_the_main_thread_s():
    deadline, both_begun = Deadline(), threading.Barrier(2, timeout=30)

    def job():
        both_begun.wait()
        if threading.current_thread() is not threading.main_thread():
            time.sleep(0.1)
            signal.pthread_kill(threading.main_thread().ident, signal.SIGINT)
            for _ in range(500):
                deadline.check()
                time.sleep(0.01)

    with ExitStack() as resources, deadline.catching_interrupts():
        side_by_side = SideBySide(Monitor(deadline, Observer(), resources, 1.0, None), 2)
        with pytest.raises(Stopped, match="interrupted"):
            side_by_side.run([job, job])
