"""What table columns and GeoJSON properties are called. Within each field, the likelier name comes first."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Sequence

from ...errors import InputError

_SYNONYMS = {
    "line": (
        "line linename routename routeshortname route routelongname lines service 路線 路線名 線名 線区 系統 线路 "
        "线路名称 線路 노선 노선명 호선 linie linienname ligne linea linha lijn linje linia linka hat линия "
        "linjer linien lignes lineas linhas lijnen linee"
    ),
    "line_id": ("lineid routeid linecode linecd linenumber lineno 路線id 路線コード 路線番号"),
    "station": (
        "station stationname stopname stop stationlabel 駅名 駅 駅名称 停留所 停留所名 停留場 站名 站点 车站 車站 "
        "역 역명 역사명 haltestelle bahnhof gare arret estacion estacao stazione fermata parada halte stacja "
        "stanice istasyon станция stations stops name 名称 名前 이름 nom nombre nome naam название "
        "navn namn isim nazwa nazev label"
    ),
    "second_name": (
        "secondname secondaryname name2 nameen stationnameen stationen englishname english romaji 英語名 ローマ字"
    ),
    "id": ("stationid stopid stationcode stationcd stopcode id 駅id 駅コード"),
    "complex": ("complexid complex stationgcd stationgroup stationgroupid groupid parentstation 駅グループコード"),
    "position": (
        "position coordinates coordinate coords location geometry geom thegeom wkt latlon latlng lonlat "
        "lnglat geopoint 座標"
    ),
    "neighbours": ("neighbours neighbors adjacent connections connectedto relations"),
    "code": ("code codes stationcodes stationnumber numbering 駅番号 駅ナンバリング 站号 역번호"),
    "zone": ("zone farezone zoneid tariffzone zona tarifzone ゾーン"),
    "icons": ("icons icon symbols"),
    "step_free": ("stepfree wheelchair wheelchairboarding accessible ada バリアフリー"),
    "onward": ("onward continuesto 方面"),
    "status": ("status 状態"),
    "style": ("style linestyle"),
    "mode": ("mode routetype"),
    "distance": (
        "distance distancefromstart cumulativedistance chainage km kilometre kilometer mileage milepost dist "
        "shapedisttraveled 営業キロ 累計キロ キロ程 里程 누계거리"
    ),
    "lat": (
        "lat latitude stoplat stationlat latdeg latdd 緯度 北緯 纬度 위도 breite breitengrad latitud latitudine широта"
    ),
    "lon": (
        "lon lng long longitude stoplon stoplng stationlon londeg londd 経度 東経 经度 經度 경도 lange laenge "
        "langengrad longitud longitudine долгота"
    ),
    "x": ("x xcoord xcoordinate coordx posx xpos pointx x座標"),
    "y": ("y ycoord ycoordinate coordy posy ypos pointy y座標"),
    "easting": ("easting east rechtswert"),
    "northing": ("northing north hochwert"),
    "color": (
        "color colour linecolor linecolour routecolor routecolour hex hexcolor colorcode colourcode 色 路線色 "
        "カラー ラインカラー 路線カラー 颜色 顏色 색 색상 farbe couleur colore cor kleur цвет"
    ),
    "branch": ("branch branchid branchname variant pattern 支線 分岐 zweig branche ramal"),
    "way": ("direction directionid 方向 richtung"),
    "sequence": (
        "sequence seq stopsequence stationsequence sequencenumber seqno order stoporder stationorder sortorder "
        "順番 順序 駅順 順 並び順 顺序 순번 순서 reihenfolge ordre orden ordem"
    ),
    "from": (
        "from fromstation fromid fromstationid fromstop fromstopid station1 stationa stationcd1 stop1 source "
        "start origin 起点 始点 駅1 von"
    ),
    "to": (
        "to tostation toid tostationid tostop tostopid station2 stationb stationcd2 stop2 target end destination "
        "終点 駅2 nach"
    ),
}
# Columns that Rosenzu writes for what a plain table cannot say.
NODE_COLUMNS = ("node_id", "junction", "skipped_by", "pinned", "label_side", "walk_to", "changes")
MAP_COLUMNS = ("map_title", "map_credit", "map_look", "map_water", "map_notes")
_OWN = (*NODE_COLUMNS, "track_direction", "one_way", "track_style", "line_hidden", *MAP_COLUMNS)
NO_LINE = "(none)"
END_AXES = ("from_lon", "from_lat", "to_lon", "to_lat")  # of a connection that gives the positions of its ends
FIELDS = (*_SYNONYMS, *END_AXES)

_FIELDS = {name: (field, rank) for field, names in _SYNONYMS.items() for rank, name in enumerate(names.split())}
_FIELDS |= {field.replace("_", ""): (field, 0) for field in _OWN}


def header_key(header: str) -> str:
    """Reduce a header to lower-case letters and digits, without accents or a unit in brackets."""
    text = re.sub(r"(?<=.)[(\[].*", "", unicodedata.normalize("NFKC", header[:80]).casefold())
    if not text.isascii():
        text = unicodedata.normalize("NFC", re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFD", text)))
    return "".join(filter(str.isalnum, text))


def _field(header: str) -> tuple[str, int] | None:
    # "Station (English)" is a second name; "Latitude (WGS 84)" is a latitude.
    whole = header_key(re.sub(r"[()\[\]]", "", header[:80]).lower().replace("english", "en"))
    return _FIELDS.get(whole) or _FIELDS.get(header_key(header))


def find_columns(headers: Sequence[str]) -> dict[str, int]:
    """Return the index of the best column for each field that the headers name."""
    named = sorted((found[1], index, found[0]) for index, header in enumerate(headers) if (found := _field(header)))
    return {field: index for _, index, field in reversed(named)}


def header_words(header: str) -> set[str]:
    """Return the words of "GTFS Latitude", "line_color_c" or "fromStation"."""
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])|(?<=\D)(?=\d)", " ", header[:80])
    return set(map(header_key, re.findall(r"[^\W_]+", spaced)))


def speaks_of(header: str, field: str) -> bool:
    """Tell whether one of a header's words is a name of the field. Chinese and Japanese have no spaces to go by."""
    names = _SYNONYMS[field].split()
    return not header_words(header).isdisjoint(names) or any(name[0] > "\u2e80" and name in header for name in names)


def refuse_twins(headers: Sequence[str], columns: dict[str, int], rows: Sequence[Sequence[str]], place: str) -> None:
    """Raise InputError if a column that is read has a namesake with other content."""
    for index in columns.values():
        for other, header in enumerate(headers):
            twin = other != index and header.lower() == headers[index].lower()
            if twin and any(row[index : index + 1] != row[other : other + 1] for row in rows):
                raise InputError(f"two columns are called {header!r}. Rename or remove one", place=place)
