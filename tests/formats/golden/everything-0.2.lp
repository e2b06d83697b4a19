\lptools: offset constant
\lptools: upper a 4.5
Maximize
 gain: 3 a - 0.1 b + 0 c + 1e-12 d + 0 f + 0 g + 0 h + 0 k + 0 unused + 0 waste_value
    + 7.5 constant
Subject To
 most: a + b + c <= 10
 least: a - 2.25 d >= -1
 same: c + f + g = 3
\lptools: range above above_lower
 above: a + h <= 6
 above_lower: a + h >= 1
\lptools: range below below_upper
 below: b + k >= 2
 below_upper: b + k <= 8
\lptools: neutral waste waste_value
 waste: 2 a - waste_value = -5
 nothing: 0 a <= 1
Bounds
 0 <= a <= 4
 b free
 -inf <= c <= -1
 d = 2
 f >= 1
 -3 <= g <= 1000000000000000000000000000000
 0 <= h <= 1
 waste_value free
 constant = 1
Generals
 a h k
End
