"""Threads leave no memory behind, and prk starts no more of them than the process may run."""

import os
import subprocess
import sys
import unittest

from support import SANITIZED, Case
from test_python import ENVIRONMENT, LIBRARY

GROWTH = """
import os, sys, threading, prk
def megabytes_after(threads):
    for _ in range(threads):
        thread = threading.Thread(target=lambda: orders.append(prk.check("ars222").order))
        thread.start()
        thread.join()
    return int(open("/proc/self/statm").read().split()[1]) * os.sysconf("SC_PAGE_SIZE") / 1e6
orders = []
before = megabytes_after(10)
print(megabytes_after(int(sys.argv[1])) - before, orders.count(2))
"""

UNLOADING = """
import _ctypes, ctypes, sys, threading, time
library, used, unloaded = ctypes.CDLL(sys.argv[1]), threading.Event(), threading.Event()
thread = threading.Thread(target=lambda: (library.prk_options_new(), used.set(), unloaded.wait()))
thread.start()
used.wait()
_ctypes.dlclose(library._handle)
unloaded.set()
while open("/proc/self/status").read().split("Threads:")[1].split()[0] != "1":
    time.sleep(0.01)
print("libprk" in open("/proc/self/maps").read())
"""

# prk does the work itself when a thread cannot start.
NO_THREADS = '#include <stdio.h>\nint pthread_create(void) { fputs("thread\\n", stderr); return 11; }\n'


@unittest.skipIf(SANITIZED or sys.platform != "linux", "needs Linux, and a library without sanitizers")
class Threads(Case):
    def python(self, program, argument):
        return subprocess.check_output([sys.executable, "-B", "-c", program, argument], env=ENVIRONMENT, text=True)

    def test_a_thread_that_ends_frees_its_caches(self):
        megabytes, verdicts = self.python(GROWTH, "60").split()
        self.assertEqual(verdicts, "70")
        self.assertLess(float(megabytes), 3)

    def test_a_thread_may_outlive_the_library(self):
        self.assertEqual(self.python(UNLOADING, LIBRARY), "False\n")

    def test_the_number_of_threads_follows_the_affinity(self):
        command = [*os.environ.get("CC", "cc").split(), "-shared", "-fPIC", self.write("shim.c", NO_THREADS)]
        subprocess.run([*command, "-o", "shim.so"], cwd=self.folder, check=True)

        def starts_threads(cores, *flags):
            options = dict(env={"LD_PRELOAD": "./shim.so"}, preexec_fn=lambda: os.sched_setaffinity(0, cores))
            return "thread" in self.call("run", "advection", "tw2", "--m", "20,40", *flags, **options).stderr

        cores = os.sched_getaffinity(0)
        self.assertFalse(starts_threads({min(cores)}))
        self.assertTrue(starts_threads({min(cores)}, "--threads", 2))
        self.assertEqual(starts_threads(cores), len(cores) > 1)
