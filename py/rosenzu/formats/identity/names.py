"""What the names of stops have in common."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Sequence

_PLATFORM = re.compile(
    r"[\s,:/(（\[–-]*(?:\b(?:platform|track|gleis|gl\.|bahnsteig|bussteig|steig|voie|quai|spoor|perron|binario|andén"
    r"|vía|bay|stand|stance|stop(?= ))\s*(?:\d+[a-z]?|\b[a-z]\d?)|\b(?:north|south|east|west|in|out)bound(?: platform)?"
    r"|\b(?-i:[NSEW]B)|\d+番(?:線|のりば|乗り場|ホーム)|[a-zＡ-Ｚ](?:のりば|乗り場)|[(（][上下]り|(?:_\d)+)[)）\]]?$",
    re.IGNORECASE,
)
_REMARK = re.compile(r"(?<=\S)\s*[(（\[［]([^)）\]］]*)[)）\]］]")
# A remark about the service, unlike "(East)", which tells one station from another.
_ABOUT_SERVICE = re.compile(
    r"\b(conn|connection|change|interchange|transfer|terminus|(first|last) (station|stop))\b|乗換|換乘|换乘|환승", re.I
)
_COMMON = "st street rd road av ave avenue sq square station stop metro the de la du and at park north south east west"
_COMMON_WORDS = frozenset(_COMMON.split())


def name_key(name: str) -> str:
    """Return what two spellings of one name share: case, character width and spaces aside."""
    return "".join(unicodedata.normalize("NFKC", name).casefold().split())


def without_platform(name: str) -> str:
    return (_PLATFORM.sub("", name) or name) if len(name) < 200 else name


def without_remark(name: str) -> str:
    """Return "Central" for "Central (Red Line)"."""
    if name.endswith((")", "）", "]", "］")) and name[0] not in "(（[［":
        return re.split(r"[(（\[［]", name)[0].strip()
    return name


def service_remarks(name: str) -> tuple[str, str]:
    """Part "Birch [change for Blue]" into the name and the remarks."""
    remarks = [match for match in _REMARK.finditer(name[:200]) if _ABOUT_SERVICE.search(match[1])]
    for match in remarks:
        name = name.replace(match[0], "")
    return name, " ".join(match[1] for match in remarks)


def station_key(name: str) -> str:
    """Return what the names of one station's stops share."""
    key = re.sub(r"[\W_]+", "", name_key(without_remark(without_platform(name))))
    return re.sub("(?<=.)(station|駅)$", "", key) or name


def words_of(name: str) -> list[str]:
    return re.findall(r"\w+", name.casefold())


def names_a_street(name: str) -> bool:
    return bool(re.search(r"(?i)\d|\b(st|street|ave?|avenue|rd|road|blvd|pkwy|hwy|calle|rue|via)\b|stra(ss|ß)e", name))


def are_related(one: str, other: str) -> bool:
    """Tell whether two names probably speak of one place, as "Market" and "Market Metro" do."""
    short, long = sorted((station_key(one), station_key(other)), key=len)
    shared = set(words_of(one)) & set(words_of(other)) - _COMMON_WORDS
    return (len(short) > (3 if short.isascii() else 1) and short in long) or any(len(word) > 2 for word in shared)


def shared_name(names: Sequence[str]) -> str:
    """Return the words that all the names have, as "Market" of "R3 Market" and "B7 Market", or else the names."""
    others = [set(words_of(name)) for name in names[1:]]
    words = re.findall(r"[\w'’.&]+", min(names, key=len))
    shared = [
        word for word in words if all(set(words_of(word)) <= found for found in [*others, set(words_of(names[0]))])
    ]
    if set(words_of(" ".join(shared))) - _COMMON_WORDS:
        return min(names, key=len) if shared == words else " ".join(shared)
    return " / ".join(names[:3])
