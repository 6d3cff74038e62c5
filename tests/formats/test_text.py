import pytest

from rosenzu.formats import load
from support.formats import file, noted, read, refusal


def table(names):
    return "line,station,x,y\n" + "".join(f"1,{name},{x},0\n" for x, name in enumerate(names.split(",")))


@pytest.mark.parametrize(
    ("encoding", "names"),
    [
        ("cp932", "梅田,なんば,天王寺,髙井田"),
        ("cp932", "栄,伏見"),
        ("cp932", "ｼﾝｼﾞｭｸ,ｼﾌﾞﾔ,ｲｹﾌﾞｸﾛ"),
        ("euc_jp", "梅田,なんば,天王寺,新大阪"),
        ("gbk", "人民广场,南京东路,陆家嘴,徐家汇"),
        ("cp950", "台北車站,忠孝復興,西門,龍山寺"),
        ("cp949", "서울역,시청,종각,동대문,청량리"),
        ("cp1252", "Châtelet,Père Lachaise,École Militaire"),
        ("cp1252", "Schönhauser Allee,Friedrichstraße"),
        ("cp1252", "São Sebastião,Praça de Espanha"),
        ("cp1252", "Nørreport,Østerport,Ålholm"),
        ("cp1252", "King’s Cross,St James’s Park"),
        ("cp1252", "Opéra,Bourse"),
        ("cp1250", "Můstek,Náměstí Míru,Křižíkova,Anděl"),
        ("cp1250", "Świętokrzyska,Młociny,Słodowiec"),
        ("cp1251", "Арбатская,Охотный Ряд,Сокольники"),
        ("cp1253", "Σύνταγμα,Ομόνοια,Μοναστηράκι"),
        ("cp1254", "Şişli,Kadıköy,Bağcılar"),
        ("cp1255", "ארלוזורוב,אלנבי,יהודית"),
        ("cp1256", "السادات,العتبة,الشهداء"),
        ("cp1257", "Rīga,Ķengarags,Jēkabpils"),
        ("cp874", "สยาม,อโศก,หมอชิต,สนามกีฬา"),
        ("mac_roman", "Châtelet,Père Lachaise,Opéra,République"),
        ("cp850", "Schönhauser Allee,Friedrichstraße,Südkreuz,Görlitzer"),
    ],
)
def test_a_code_page_is_recognised_and_noted(encoding, names):
    imported = load(file(table(names).encode(encoding)))
    assert [node.name for node in imported.network.nodes] == names.split(",")
    assert noted(imported, "Read the text as", "--encoding")


def test_an_ambiguous_code_page_is_refused_until_it_is_named():
    data = table("饿驹,短笨").encode("gbk")
    assert all(word in refusal(data) for word in ("line 2", "cp949", "gb18030", "--encoding"))
    assert read(data, encoding="gbk").nodes[0].name == "饿驹"
    assert "no text encoding called 'klingon'" in refusal(data, encoding="klingon")


def test_damaged_utf8_is_not_taken_for_a_code_page():
    assert "line 4: this is not valid UTF-8" in refusal(table("梅田,難波").encode() + b"1,\xe6\xa2,5,0\n")


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "the file is empty"),
        (b" \r\n", "the file is empty"),
        (b"\x89PNG\r\n", "picture"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1", "Save it as .xlsx or CSV"),
        (b"\x01\0\0\x02\0\0\0\0\x03\x04\0\0\x05", "not a text file"),
        (b"<!DOCTYPE html><html><br>", "web page"),
        (b'<svg xmlns="http://www.w3.org/2000/svg"/>', "SVG picture"),
        (b'<kml xmlns="x"><Document>', "line 1, column 26: the XML is damaged or cut short"),
        (b'{"name": "package"}', "no format that Rosenzu knows"),
        (b'{"nodes": [{"id": "a",\n"x"', "line 2, column 4: the JSON ends too early"),
        (b'{"nodes": [1,,]}', "line 1, column 14: this is not valid JSON"),
        (b"PK\x03\x04broken", "zip is damaged or cut short"),
    ],
)
def test_what_cannot_be_read_is_named(content, cause):
    message = refusal(file(content, "mine.dat"))
    assert message.startswith("mine.dat: ")
    assert cause in message


def test_a_missing_file_and_an_empty_folder(tmp_path):
    assert refusal(tmp_path / "gone.csv").endswith("gone.csv: there is no such file or folder")
    assert "it is empty" in refusal(tmp_path)
