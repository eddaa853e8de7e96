"""The examples and small designs as the methods see them."""

from functools import cache

from designer.design.file import load, loads
from designer.resources import EXAMPLES
from designer.solving.prepare import prepare


@cache
def example(name):
    return load(EXAMPLES / f"{name}.yaml")


@cache
def program_of(name):
    return prepare(example(name)).program


def design_of(text):
    return loads(f"format: 1\n{text}")
