from pathlib import Path

import pytest

from designer.design.file import load

RELEASED = Path(__file__).parent / "released"


@pytest.fixture
def schedule():
    return load(RELEASED / "format-1-schedule.yaml")


@pytest.fixture
def steady():
    return load(RELEASED / "format-1-steady.yaml")
