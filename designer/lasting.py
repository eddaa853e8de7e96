"""Keeps the garbage collector from going through imported objects, which last as long as the process."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def lasting_imports() -> Iterator[None]:
    gc.disable()
    try:
        yield
    finally:
        gc.freeze()
        # Reading a design and building a model also make many objects, and little garbage.
        gc.set_threshold(200_000, 50, 100)
        gc.enable()
