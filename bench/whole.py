"""whole.py OUTPUT COMMAND... prints the command's wall time and peak memory.

Linux counts a parent's memory into its child's peak, so this parent has to be a small one.
"""

import os
import sys
import time


def main(output: str, command: list[str]) -> int:
    redirect = (os.POSIX_SPAWN_OPEN, 1, output, os.O_WRONLY | os.O_CREAT | os.O_TRUNC, 0o644)
    began = time.perf_counter()
    child = os.posix_spawn(command[0], command, os.environ, file_actions=[redirect])
    _, status, usage = os.wait4(child, 0)
    seconds = time.perf_counter() - began
    print(
        f'{{"status": "optimal", "seconds": {seconds}, "megabytes": {usage.ru_maxrss * 1024e-6}}}'
    )
    return os.waitstatus_to_exitcode(status)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1], sys.argv[2:]))
