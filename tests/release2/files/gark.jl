# Runge-Kutta coefficients, written by prk.

# prk name: Heun with Kutta
# prk order: 2

A1 = Rational{BigInt}[
    0 0 0 0
    1//2 0 0 0
    1 0 0 0
    1 0 0 0
]
b1 = Rational{BigInt}[1//2, 0, 1//2, 0]

A2 = Rational{BigInt}[
    0 0 0 0
    1//2 0 0 0
    0 1 0 0
    -1 2 0 0
]
b2 = Rational{BigInt}[1//6, 2//3, 0, 1//6]

c = Rational{BigInt}[0, 1//2, 1, 1]
