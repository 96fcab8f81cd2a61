% Runge-Kutta coefficients, written by prk.

% prk name: Heun, dense
% prk order: 2
% prk dense_order: 2

A = [
    0, 0
    1, 0
];
b = [1/2, 1/2];
dense = [
    1, -1/2
    0, 1/2
];

c = [0, 1];
