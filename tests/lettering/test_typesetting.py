import pytest

from rosenzu.lettering.fonts import is_right_to_left, language_hint, text_width
from rosenzu.lettering.typesetting import blocks, wrapped


def settings(name):
    return [[row.text for row in block.rows] for block in blocks(name)]


def test_widths_are_the_fonts_not_a_count_of_letters():
    assert text_width("iW") == pytest.approx(0.222 + 0.944)
    assert text_width("Ж") == pytest.approx(0.923)
    assert text_width("梅田역") == 3
    assert text_width("e\u0301") == text_width("é")
    assert text_width("Bank", bold=True) > text_width("Bank")


@pytest.mark.parametrize(
    ("name", "rows"),
    [
        ("Tottenham Court Road", ["Tottenham", "Court Road"]),
        ("Sèvres-Babylone", ["Sèvres-", "Babylone"]),
        ("Richelieu - Drouot", ["Richelieu -", "Drouot"]),
        ("Alexanderplatz", ["Alexander", "platz"]),
        ("青山一丁目", ["青山", "一丁目"]),
        ("東京スカイツリー", ["東京", "スカイツリー"]),
        ("Harlem (Blue)", ["Harlem", "(Blue)"]),
    ],
)
def test_names_break_where_a_reader_would(name, rows):
    assert rows in settings(name)


@pytest.mark.parametrize("name", ["Paddington", "St\xa0Pancras", "梅田", "東梅田"])
def test_some_names_never_break(name):
    assert settings(name) == [[name]]


@pytest.mark.parametrize(
    "name", ["x" * 3000, "word " * 600 + "end", "駅" * 500, "(((a)))", "A (b) (c)", "- - -", "\u200b"]
)
def test_no_setting_loses_a_letter_or_grows_without_bound(name):
    assert blocks(name)
    for block in blocks(name):
        assert "".join(" " * row.spaced + row.text + row.remark for row in block.rows) == name
        assert block.width < 100


def test_a_name_of_nothing_gives_way_to_the_second():
    assert blocks(" \t") == ()
    assert blocks("", "Umeda")[0].rows[0].text == "Umeda"


def test_running_text_fills_its_width():
    rows = wrapped("one two three four five six seven", 7)
    assert " ".join(rows) == "one two three four five six seven"
    assert all(3 < text_width(row) <= 7 for row in rows[:-1])


def test_direction_and_language_come_from_the_letters():
    assert is_right_to_left("12 محطة Road") and is_right_to_left("(תחנה)")
    assert not is_right_to_left("Gate محطة") and not is_right_to_left("12")
    assert [language_hint(text) for text in ("梅田なんば", "서울", "北京", "Bank")] == ["ja", "ko", None, None]
