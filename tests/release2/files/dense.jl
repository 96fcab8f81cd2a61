# Runge-Kutta coefficients, written by prk.

# prk name: Heun, dense
# prk order: 2
# prk dense_order: 2

A = Rational{BigInt}[
    0 0
    1 0
]
b = Rational{BigInt}[1//2, 1//2]
dense = Rational{BigInt}[
    1 -1//2
    0 1//2
]

c = Rational{BigInt}[0, 1]
