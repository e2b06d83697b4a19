NAME
OBJSENSE
    MAX
ROWS
 N  gain
 L  most
 G  least
 E  same
 L  above
 G  below
 N  waste
 L  nothing
COLUMNS
    MARKER    'MARKER'                 'INTORG'
    a         gain                 3
    a         most                 1
    a         least                1
    a         above                1
    a         waste                2
    MARKER    'MARKER'                 'INTEND'
    b         gain              -0.1
    b         most                 1
    b         below                1
    c         most                 1
    c         same                 1
    d         gain             1e-12
    d         least            -2.25
    f         same                 1
    g         same                 1
    MARKER    'MARKER'                 'INTORG'
    h         above                1
    k         below                1
    MARKER    'MARKER'                 'INTEND'
    unused    gain                 0
RHS
    RHS       gain              -7.5
    RHS       most                10
    RHS       least               -1
    RHS       same                 3
    RHS       above                6
    RHS       below                2
    RHS       waste               -5
    RHS       nothing              1
RANGES
    RNG       above                5
    RNG       below                6
BOUNDS
 UP BND       a                    4
 FR BND       b
 MI BND       c
 UP BND       c                   -1
 FX BND       d                    2
 LO BND       f                    1
 UP BND       g         1000000000000000000000000000000
 LO BND       g                   -3
 UP BND       h                    1
 PL BND       k
ENDATA
