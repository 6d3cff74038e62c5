"""Guesses a legacy encoding by how much each reading looks like the names of places in some language."""

from __future__ import annotations

import re
from collections import Counter

from ...errors import InputError
from .reading import Reading

_WESTERN = ("àâçèéêëîïôùûüœæ", "äöüßé", "áéíñóúü", "áàâãçéêíóôõú", "àèéìòù", "åäöæøé", "àçèéíïòóúü")
_CENTRAL = ("áčďéěíňóřšťúůýžäôľĺ", "ąćęłńóśźż", "áéíóöőúüű", "ăâîşţ", "čćđšž")
_PUNCTUATION = "\u00a0‘’“”–—…·°«»€•ºª®™½"

# Encoding, name, and the letters beyond ASCII of each language written in it. On a tie the earlier one wins.
_LATIN = (
    ("cp1252", "Windows-1252 (Western European)", _WESTERN),
    ("cp1250", "Windows-1250 (Central European)", _CENTRAL),
    ("cp1254", "Windows-1254 (Turkish)", ("çğıİöşüâî",)),
    ("cp1257", "Windows-1257 (Baltic)", ("ąčęėįšųūž", "āčēģīķļņšūž", "äöõüšž")),
    ("iso8859_2", "ISO 8859-2 (Central European)", _CENTRAL),
    ("mac_roman", "Mac Roman", _WESTERN),
    ("cp850", "DOS code page 850", _WESTERN),
)
# Encoding, name, the script's letters, and its commonest ones.
_SCRIPTS = (
    ("cp1251", "Windows-1251 (Cyrillic)", "[\u0400-\u0491]", "оаеинсткрвля"),
    ("cp1253", "Windows-1253 (Greek)", "[\u0386-\u03ce]", "αοιετνςσρηάίόκ"),
    ("cp1255", "Windows-1255 (Hebrew)", "[\u05d0-\u05ea]", "יוהלארמתבנש"),
    ("cp1256", "Windows-1256 (Arabic)", "[\u0621-\u06d2]", "اليمونرةبدع"),
    ("cp874", "Windows-874 (Thai)", "[\u0e01-\u0e4c]", "านรงอกมเสบีัิ"),
)
_JAPANESE = "駅線路町前名緯経度東西南北中大新本山川田橋上下口野"
_CHINESE = "站路线線号號东東西南北中大新山门門园園街场場公市"
# Encoding, name, the byte pairs of its everyday characters, and characters common in station names.
_EAST_ASIAN = (
    ("cp932", "Shift-JIS", ((0x8140, 0x8396), (0x889F, 0x9872)), _JAPANESE),
    ("cp949", "Windows-949 (Korean)", ((0xA1A1, 0xA3FE), (0xB0A1, 0xC8FE)), "역선호동대구서산청시신장원천노위경도"),
    ("gb18030", "GBK (Simplified Chinese)", ((0xA1A1, 0xA3FE), (0xB0A1, 0xD7F9)), _CHINESE),
    ("cp950", "Big5 (Traditional Chinese)", ((0xA140, 0xA2FE), (0xA440, 0xC67E)), _CHINESE),
    ("euc_jp", "EUC-JP", ((0xA1A1, 0xA5F6), (0xB0A1, 0xCFD3)), _JAPANESE),
)
_SAMPLE_FIELDS = 400
_LEAST_SCORE = 0.6
_LEAST_LEAD = 0.025


def guess_code_page(data: bytes, reading: Reading) -> str:
    """Return the likeliest encoding and note it, with a word to check it by. Raises InputError when none is likely."""
    # No code page uses these separators as the second byte of a character.
    fields = dict.fromkeys(field[:200] for field in re.split(rb'[\n\r\t,;"<>]+', data) if not field.isascii())
    sample = b"\n".join(list(fields)[:_SAMPLE_FIELDS])
    scores: list[tuple[float, str, str]] = []
    for encoding, name, alphabets in _LATIN:
        scores.append((_latin_score(sample.decode(encoding, "replace"), alphabets), encoding, name))
    for encoding, name, pairs, common in _EAST_ASIAN:
        scores.append((_east_asian_score(sample.decode(encoding, "replace"), encoding, pairs, common), encoding, name))
    for encoding, name, letters, common in _SCRIPTS:
        scores.append((_script_score(sample.decode(encoding, "replace"), letters, common), encoding, name))
    ranked = sorted(scores, key=lambda entry: -entry[0])
    score, encoding, name = ranked[0]
    # Latin code pages tie whenever they share letters, and there the commonest is the best guess.
    latin = {entry[0] for entry in _LATIN}
    rivals = [other for fit, other, _ in ranked if fit > score - _LEAST_LEAD and not {encoding, other} <= latin]
    first = next(iter(fields))
    if score < _LEAST_SCORE or len(rivals) > 1:
        either = f" (it could be {' or '.join(rivals[:3])})" if score >= _LEAST_SCORE else ""
        cause = f"the text is not Unicode, and its code page cannot be told{either}"
        line = data.count(b"\n", 0, data.find(first)) + 1
        raise InputError(f"{cause}. Save it as UTF-8, or give --encoding", place=f"line {line}")
    word = first.decode(encoding, "replace").strip()[:40]
    reading.note(f"Read the text as {name}. If {word!r} looks wrong, save the file as UTF-8 or give --encoding.")
    return encoding


def _beyond_ascii(text: str) -> Counter[str]:
    return Counter(character for character in text if not character.isascii())


def _case_slips(text: str) -> int:
    """Count the places where a capital follows a small letter, one of them beyond ASCII."""
    return sum(a.islower() and b.isupper() and not (a + b).isascii() for a, b in zip(text, text[1:]))


def _latin_score(text: str, alphabets: tuple[str, ...]) -> float:
    counts = _beyond_ascii(text)

    def fit(alphabet: str) -> float:
        known, related = alphabet + alphabet.upper() + _PUNCTUATION, "".join(alphabets) + "šž"
        return sum(n * (1 if c in known else 0.7 if c.lower() in related else 0) for c, n in counts.items())

    # Accented letters are sprinkled among plain ones, and signs stand between words rather than in them.
    crowded = sum(len(run) for run in re.findall(r"[^\x00-\x7f]{4,}", text))
    misplaced = len(re.findall("[^\\W\\d][‘“”…°«»€•ºª®™½][^\\W\\d]|[‘’“”–—…°«»€•ºª®™½][^\\x00-\\x7f]", text))
    return (max(map(fit, alphabets)) - crowded - misplaced - _case_slips(text)) / counts.total()


def _script_score(text: str, letters: str, common: str) -> float:
    counts = _beyond_ascii(text)
    words = [word for word in re.findall(f"(?:{letters}|[A-Za-z])+", text) if not re.search("[A-Za-z]", word)]
    fitting = sum(len(word) for word in words if len(word) > 1) + sum(counts[sign] for sign in _PUNCTUATION + "№")
    usual = sum(n for character, n in counts.items() if character.lower() in common)
    return (0.65 * fitting + 0.6 * usual - 2 * _case_slips(text)) / counts.total()


def _east_asian_score(text: str, encoding: str, pairs: tuple[tuple[int, int], ...], common: str) -> float:
    counts = _beyond_ascii(text)
    fitting = 0.0
    for character, count in counts.items():
        code = int.from_bytes(character.encode(encoding, "replace"))
        if character == "\ufffd":
            fitting -= 3 * count
        elif character in common:
            fitting += 1.5 * count
        elif any(first <= code <= last for first, last in pairs) or "à" <= character <= "ǜ":  # GBK has pinyin
            fitting += 0.93 * count
        elif "\uff66" <= character <= "\uff9f":  # half-width katakana
            fitting += 0.62 * count
    fitting += 2 * len(re.findall("[ｶ-ﾄﾊ-ﾎ]ﾞ|[ﾊ-ﾎ]ﾟ|[ｷｼﾁﾆﾋﾐﾘﾞﾟ][ｬｭｮ]", text))  # half-width pairs that spell a syllable
    # An accented letter and the plain one after it also pair up into a character, alone in a Latin word.
    stray = len(re.findall(r"[a-zA-Z][^\x00-ǜ](?![^\x00-ǜ])|(?<![^\x00-ǜ])[^\x00-ǜ][a-z]", text))
    # All Hangul also reads as Chinese, but many different Chinese characters never all read as Hangul.
    hangul = 0.1 if len(counts) > 12 and encoding == "cp949" else 0.0
    return (fitting - 0.5 * stray) / (counts.total() or 1) + hangul
