"""stopwatch.py IN OUT COMMAND...: run a command between two files, and print its seconds, peak bytes and status.

A child's peak memory starts at its parent's, so the parent has to be a process as small as this.
"""

import os
import signal
import sys
import time

LONGEST_RUN = 600  # seconds

source, sink, *command = sys.argv[1:]
streams = [
    (os.POSIX_SPAWN_OPEN, 0, source, os.O_RDONLY, 0),
    (os.POSIX_SPAWN_OPEN, 1, sink, os.O_WRONLY | os.O_CREAT | os.O_TRUNC, 0o644),
]
start = time.perf_counter()
child = os.posix_spawn(command[0], command, os.environ, file_actions=streams)
signal.signal(signal.SIGALRM, lambda *_: os.kill(child, signal.SIGKILL))
signal.alarm(LONGEST_RUN)
_, status, usage = os.wait4(child, 0)
print(time.perf_counter() - start, usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024), status)
