"""Design files that went through a word processor, a web page or another country's Windows."""

import os

import pytest

from designer.design.arithmetic import number
from designer.design.file import loads, write_atomically
from designer.design.parser import parse_rule
from designer.design.problems import DesignError
from designer.design.text import decode, is_guessed

PLANT = "materials:\n  Ore: {buy: {price: 1}}\nprocesses:\n  P:\n    inputs: {Ore: 1}\n"


@pytest.mark.parametrize("text", [PLANT.replace("\n", "\u00a0\n"), PLANT.replace("  ", "\u3000")])
def test_other_spaces_at_the_ends_of_a_line_are_spaces(text):
    assert loads(text).to_data() == loads(PLANT).to_data()


@pytest.mark.parametrize(
    ("text", "said"),
    [
        (PLANT + "rules: [“P”]", "typographic quotation mark"),
        (PLANT + "rules: [P -> P]", "write '=>' for '->'"),
        (PLANT + "rules: [P AND P]", "lower case"),
        # A word processor makes this of a list's hyphen, so it must not pass as a minus.
        (PLANT + "equations:\n  – P.flow <= 3", "write '-' for '–'"),
        (PLANT + "    flow: 6\u200b", "U.200B"),
        (PLANT + "    <<: [3]", "merges only keys and values"),
        (PLANT.replace(" Ore", " O\u0308l").replace("Ore", "Öl"), "only looks like"),
        (PLANT.replace("Ore", "Газ").encode("cp1251"), "line 2 .* code page"),
        (PLANT.replace("Ore", "矿石").encode("gbk"), "line 2 .* code page"),
        (PLANT.replace("Ore", "ガスタンク").encode("cp932"), "line 2 .* code page"),
    ],
)
def test_what_cannot_be_read_is_named(text, said):
    with pytest.raises(DesignError, match=said):
        loads(text)


@pytest.mark.parametrize("text", ["Süße Öle", "« À »", "25 °C ±½", "Þú ação", "“Été” – ’s"])
def test_western_text_is_not_taken_for_another_script(text):
    assert decode(text.encode("cp1252")) == text


def test_xml_is_read_in_the_code_page_that_it_declares():
    content = '<?xml version="1.0" encoding="windows-1251"?><a>Руда</a>'.encode("cp1251")
    assert "Руда" in decode(content)
    assert not is_guessed(content)


def test_printed_signs_and_capital_functions_are_read():
    assert number("SQRT(16) × 3 ÷ 2 · 5", lambda _: None) == 30


def test_a_name_may_start_with_a_digit_after_a_dot():
    assert parse_rule("P.stages.2.line.2nd").parts == ("P", "stages", "2", "line", "2nd")


@pytest.mark.skipif(not hasattr(os, "mkfifo"), reason="needs named pipes")
def test_a_pipe_is_written_to_rather_than_replaced(tmp_path):
    os.mkfifo(pipe := tmp_path / "pipe")
    with open(os.open(pipe, os.O_RDONLY | os.O_NONBLOCK), "rb") as reader:
        write_atomically(pipe, b"text")
        assert reader.read() == b"text"
