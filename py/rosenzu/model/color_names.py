"""Colour names: those of CSS, and the everyday Japanese ones."""

_CSS = """
aliceblue#f0f8ff antiquewhite#faebd7 aqua#00ffff aquamarine#7fffd4 azure#f0ffff beige#f5f5dc bisque#ffe4c4
black#000000 blanchedalmond#ffebcd blue#0000ff blueviolet#8a2be2 brown#a52a2a burlywood#deb887 cadetblue#5f9ea0
chartreuse#7fff00 chocolate#d2691e coral#ff7f50 cornflowerblue#6495ed cornsilk#fff8dc crimson#dc143c cyan#00ffff
darkblue#00008b darkcyan#008b8b darkgoldenrod#b8860b darkgray#a9a9a9 darkgreen#006400 darkkhaki#bdb76b
darkmagenta#8b008b darkolivegreen#556b2f darkorange#ff8c00 darkorchid#9932cc darkred#8b0000 darksalmon#e9967a
darkseagreen#8fbc8f darkslateblue#483d8b darkslategray#2f4f4f darkturquoise#00ced1 darkviolet#9400d3 deeppink#ff1493
deepskyblue#00bfff dimgray#696969 dodgerblue#1e90ff firebrick#b22222 floralwhite#fffaf0 forestgreen#228b22
fuchsia#ff00ff gainsboro#dcdcdc ghostwhite#f8f8ff gold#ffd700 goldenrod#daa520 gray#808080 green#008000
greenyellow#adff2f honeydew#f0fff0 hotpink#ff69b4 indianred#cd5c5c indigo#4b0082 ivory#fffff0 khaki#f0e68c
lavender#e6e6fa lavenderblush#fff0f5 lawngreen#7cfc00 lemonchiffon#fffacd lightblue#add8e6 lightcoral#f08080
lightcyan#e0ffff lightgoldenrodyellow#fafad2 lightgray#d3d3d3 lightgreen#90ee90 lightpink#ffb6c1 lightsalmon#ffa07a
lightseagreen#20b2aa lightskyblue#87cefa lightslategray#778899 lightsteelblue#b0c4de lightyellow#ffffe0 lime#00ff00
limegreen#32cd32 linen#faf0e6 magenta#ff00ff maroon#800000 mediumaquamarine#66cdaa mediumblue#0000cd
mediumorchid#ba55d3 mediumpurple#9370db mediumseagreen#3cb371 mediumslateblue#7b68ee mediumspringgreen#00fa9a
mediumturquoise#48d1cc mediumvioletred#c71585 midnightblue#191970 mintcream#f5fffa mistyrose#ffe4e1 moccasin#ffe4b5
navajowhite#ffdead navy#000080 oldlace#fdf5e6 olive#808000 olivedrab#6b8e23 orange#ffa500 orangered#ff4500
orchid#da70d6 palegoldenrod#eee8aa palegreen#98fb98 paleturquoise#afeeee palevioletred#db7093 papayawhip#ffefd5
peachpuff#ffdab9 peru#cd853f pink#ffc0cb plum#dda0dd powderblue#b0e0e6 purple#800080 rebeccapurple#663399 red#ff0000
rosybrown#bc8f8f royalblue#4169e1 saddlebrown#8b4513 salmon#fa8072 sandybrown#f4a460 seagreen#2e8b57 seashell#fff5ee
sienna#a0522d silver#c0c0c0 skyblue#87ceeb slateblue#6a5acd slategray#708090 snow#fffafa springgreen#00ff7f
steelblue#4682b4 tan#d2b48c teal#008080 thistle#d8bfd8 tomato#ff6347 turquoise#40e0d0 violet#ee82ee wheat#f5deb3
white#ffffff whitesmoke#f5f5f5 yellow#ffff00 yellowgreen#9acd32
"""
_JAPANESE = """
赤#ff0000 青#0000ff 緑#008000 黄#ffff00 橙#ffa500 オレンジ#ffa500 紫#800080 茶#a52a2a 桃#ffc0cb ピンク#ffc0cb
黒#000000 白#ffffff 灰#808080 銀#c0c0c0 金#ffd700 水#87ceeb 黄緑#9acd32 紺#000080
"""
COLOR_NAMES = {entry[:-7]: entry[-7:] for entry in (_CSS + _JAPANESE).split()}

# CSS's pure yellow or pink would be too faint for a line on paper.
LINE_COLORS = {
    "red": "#d9222a",
    "blue": "#0a78c2",
    "green": "#149a4a",
    "yellow": "#f5c400",
    "orange": "#f28518",
    "purple": "#7b3a9e",
    "violet": "#8f5bc4",
    "magenta": "#c4218a",
    "pink": "#ec7fae",
    "brown": "#8a5a2b",
    "silver": "#9ba1a6",
    "gray": "#7c8186",
    "grey": "#7c8186",
    "gold": "#d1a21c",
    "aqua": "#22b5c4",
    "black": "#222222",
}
_JAPANESE_LINES = {
    "red": "赤 あか レッド",
    "blue": "青 あお ブルー",
    "green": "緑 みどり グリーン",
    "yellow": "黄 き きいろ イエロー",
    "orange": "橙 だいだい オレンジ",
    "purple": "紫 むらさき パープル",
    "pink": "桃 もも ももいろ ピンク",
    "brown": "茶 ちゃ ちゃいろ ブラウン",
    "silver": "銀 シルバー",
    "gray": "灰 はいいろ グレー",
    "gold": "金 ゴールド",
    "aqua": "水 みずいろ アクア",
    "black": "黒 くろ ブラック",
}
LINE_COLORS |= {word: LINE_COLORS[color] for color, words in _JAPANESE_LINES.items() for word in words.split()}

# For lines that have to be told apart. Each differs as much as may be from those before it.
_DISTINCT = """
#d9222a #0a78c2 #149a4a #f28518 #7b3a9e #22b5c4 #8a5a2b #ec7fae #e3b800 #1b2f7a #8cc63e #c4218a
#5f6b76 #00695c #7f1d2d #9b8cdb #b0925a #7db8e8 #5c6b12 #222222 #f4a582 #6fcfa5 #b34a00 #a3a9ae
"""
DISTINCT_COLORS = _DISTINCT.split()
