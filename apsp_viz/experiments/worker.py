"""A worker process: reads pickled trials from the process that started it, and answers with their rows."""

import contextlib
import pickle
import sys


def serve() -> None:
    """Ends when the pipe closes, so a worker outlives its parent by one trial at most."""
    requests, replies = sys.stdin.buffer, sys.stdout.buffer
    sys.stdout = sys.stderr
    while True:
        trial = pickle.load(requests)
        try:
            reply = trial()
        except Exception as error:
            reply = f"{type(error).__name__}: {error}"
        pickle.dump(reply, replies)
        replies.flush()


if __name__ == "__main__":
    with contextlib.suppress(EOFError, BrokenPipeError, KeyboardInterrupt):
        serve()
