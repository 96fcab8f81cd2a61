# Runge-Kutta coefficients, written by prk.

# prk name: Family
# prk order: 2
# prk unknowns: a, w
using Symbolics
@variables a w

A = [
    0 0
    a 0
]
b = [1-w, w]

c = [0, a]
