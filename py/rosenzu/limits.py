"""How large an input may be. Each limit is well above what real networks need; past it, reading stops at once."""

from .errors import LimitError

MEGABYTE = 1_000_000

MAX_FILE_BYTES = 64 * MEGABYTE  # a file that is held in memory whole: JSON, XML, a table
MAX_ARCHIVE_BYTES = 1_000 * MEGABYTE  # a zip as it is stored
MAX_UNZIPPED_BYTES = 4_000 * MEGABYTE  # a GTFS file, which is streamed
MAX_COMPRESSION = 200  # unzipped size over stored size, for a file above MAX_FILE_BYTES
MAX_FILES = 2_000  # in a folder or a zip
MAX_NESTING = 64  # JSON brackets or XML elements inside one another
MAX_VALUES = 6_000_000  # JSON values or table cells in one file
MAX_ELEMENTS = 1_500_000  # XML elements in one file
MAX_FEED_ROWS = 2_000_000  # GTFS stops, routes, chosen trips or shape points
MAX_STOP_TIMES = 30_000_000  # of the chosen trips
MAX_STATIONS = 20_000
MAX_LINES = 2_000
MAX_POINTS = 1_000_000  # nodes and bends together, or rows of a table
MAX_COORDINATE = 1e30  # so that no area or product of two overflows
# Crossings without a station that a layout takes. Town buses have about one for every two stops.
MAX_CROSSINGS, MAX_CROSSINGS_PER_STATION = 500, 4  # added together
MAX_UNPLACED_STATIONS, MAX_UNPLACED_CROSSINGS = 2_000, 400  # of a network that is laid out from its connections alone
GRACE_SECONDS = 5  # after a time limit or a stop, in which a first valid map may still be finished
MAX_LINK_BYTES = 2 * MEGABYTE  # a link as it is shared
MAX_LINK_UNZIPPED_BYTES = 16 * MEGABYTE  # the map inside a link


def check_count(count: int, limit: int, things: str, *, advice: str = "") -> None:
    """Raise LimitError when there are more than `limit` things."""
    if count > limit:
        raise LimitError(f"there are more than {limit:,} {things}, which is the limit. {advice}".strip())


def check_bytes(size: int, limit: int, thing: str, *, file: str = "") -> None:
    """Raise LimitError when the thing has more than `limit` bytes."""
    if size > limit:
        raise LimitError(f"{thing} is larger than the limit of {limit / MEGABYTE:,g} MB", file=file)
