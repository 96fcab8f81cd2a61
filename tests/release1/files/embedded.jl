# Runge-Kutta coefficients, written by prk.

# prk name: Bogacki-Shampine 3(2)
# prk source: Bogacki and Shampine 1989; standard coefficients
# prk order: 3
# prk embedded_order: 2

A = [
    0 0 0 0
    1//2 0 0 0
    0 3//4 0 0
    2//9 1//3 4//9 0
]
b = [2//9, 1//3, 4//9, 0]
bhat = [7//24, 1//4, 1//3, 1//8]

c = [0, 1//2, 3//4, 1]
