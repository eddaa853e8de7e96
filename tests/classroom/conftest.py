from functools import cache

import pytest

from designer.classroom.checking import SETTINGS, check_here
from designer.classroom.handout import reference, students_copy
from designer.design import file
from designer.design.document import from_data
from designer.resources import EXAMPLES
from designer.solving.jobs import Watch
from designer.solving.pipeline import solve_here


class Lesson:
    """A teacher's exercise, its student's copy, and attempts at it, all solved in this process."""

    def __init__(self, teacher):
        self.teacher = teacher
        self.copy = students_copy(teacher, solve_here(reference(teacher), SETTINGS))

    def solution(self):
        return self.teacher.to_data() | {"exercise": self.copy.to_data()["exercise"]}

    def check(self, data):
        attempt = from_data(data)
        return check_here(attempt, attempt.exercise, watch=Watch())


@pytest.fixture(scope="session")
def lesson():
    """By a shipped exercise's number, or from YAML."""

    @cache
    def make(source):
        if isinstance(source, str):
            return Lesson(file.loads(source))
        (path,) = (EXAMPLES / "exercises" / "solutions").glob(f"{source}-*.yaml")
        return Lesson(file.load(path))

    return make
