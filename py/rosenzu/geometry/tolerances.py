"""How near is the same. Lengths are in typical hops, and each is well above the one before it."""

SAME_POINT = 1e-7  # the noise of floating point
SOLVED = 1e-5  # by how much a solution of HiGHS may miss a row
DECIMALS = 4  # of a finished map's coordinates: enough to keep every angle, and short in a link
ROUNDING = 10.0**-DECIMALS  # rounding changes the difference of two coordinates by less
UNMOVED = 3 * ROUNDING  # a point that has moved by less keeps its exact place
TOUCH = 1e-3  # nearer things lie on each other
SHRINKAGE = 0.995  # rounded lengths fit together only if each may shrink to this share

ANGLE_TOLERANCE = 1.0  # degrees by which track may miss its direction, because files round their coordinates
STRAIGHT = 0.99996  # the cosine of half of that: track that turns by less has no corner
