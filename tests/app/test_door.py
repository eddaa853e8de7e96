import pytest

from designer.app.door import host_name, path_prefix
from designer.design.problems import DesignError


@pytest.mark.parametrize(
    ("typed", "name"),
    [
        ("Lab.Example", "lab.example"),
        ("https://lab.example.:8443/", "lab.example"),
        ("192.0.2.1:80", "192.0.2.1"),
        ("[2001:db8::1]", "[2001:db8::1]"),
        ("übung.example", "xn--bung-zra.example"),
    ],
)
def test_a_host_is_read_as_a_browser_sends_it(typed, name):
    assert host_name(typed) == name


@pytest.mark.parametrize("typed", ["", "*", "*.example", "lab.example/class", "a,b", "a" * 70])
def test_what_is_no_host_name_is_refused(typed):
    with pytest.raises(DesignError, match="not a host name"):
        host_name(typed)


def test_a_prefix_may_be_typed_with_or_without_slashes():
    assert [path_prefix(typed) for typed in ("", "/", "a", "/a/b.2/")] == ["", "", "/a", "/a/b.2"]


@pytest.mark.parametrize("typed", ["/a/../b", "/a b", "/{a}", "https://lab.example/a"])
def test_what_is_no_prefix_is_refused(typed):
    with pytest.raises(DesignError, match="not a path prefix"):
        path_prefix(typed)
