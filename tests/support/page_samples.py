"""Small inputs for the browser tests."""

from rosenzu.formats.native import to_data
from support.sketches import sketch

TOWN = (
    "town.csv",
    """line,station,lat,lon,color
Red,Harbour,35.000,135.000,#e5171f
Red,Market,35.004,135.011,
Red,Central,35.011,135.021,
Red,Museum,35.019,135.030,
Red,Airport,35.021,135.044,
Blue,University,35.030,135.012,#0078ba
Blue,Library,35.021,135.016,
Blue,Central,35.011,135.021,
Blue,Park,35.002,135.025,
Blue,Stadium,34.993,135.033,
""",
)
TOWN_NAMES = {row.split(",")[1] for row in TOWN[1].splitlines()[1:]}

FEED = {
    "agency.txt": "agency_name,agency_url,agency_timezone\nBay Transit,https://example.org,UTC\n",
    "routes.txt": "route_id,route_short_name,route_type\nm,Metro,1\nt,Tram,0\nb,Bus,3\n",
    "trips.txt": "route_id,service_id,trip_id\nm,s,m1\nt,s,t1\nb,s,b1\n",
    "stops.txt": "stop_id,stop_name,stop_lat,stop_lon\n"
    "a,Alder,50.00,8.00\nb,Birch,50.00,8.02\nc,Cedar,50.00,8.04\nd,Dogwood,50.01,8.02\ne,Elm,49.99,8.02\n",
    "stop_times.txt": "trip_id,stop_id,stop_sequence\nm1,a,1\nm1,b,2\nm1,c,3\nt1,b,1\nt1,d,2\nb1,b,1\nb1,e,2\n",
}


def cross(**fields):
    """A finished map in the native format: two lines that meet at Hub, and a third apart from them."""
    network = sketch(
        "West 0,2; Mill 1,2; Hub 2,2; Oak 3,2; East 4,2; Bay 5,3; Cape 6,4",
        "North 2,0; Hill 2,1; Hub; Vale 2,3; South 2,6",
        "Pier 4,0; Quay 6,0",
        **fields,
    )
    data = to_data(network)
    for line, name, color in zip(data["lines"], ("Red", "Blue", "Ferry"), ("#e5171f", "#0078ba", "#009a44")):
        line.update(name=name, color=color)
    return data
