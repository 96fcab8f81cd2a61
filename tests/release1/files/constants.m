% Runge-Kutta coefficients, written by prk.

% prk name: ARS(2,2,2)
% prk source: Ascher, Ruuth and Spiteri 1997; read from OrdinaryDiffEq.jl
% prk order: 2
% prk internally_consistent: true
% prk conservative: false

A1 = [
    0, 0, 0
    1-sqrt(2)/2, 0, 0
    1-1/(2*(1-sqrt(2)/2)), 1-(1-1/(2*(1-sqrt(2)/2))), 0
];
b1 = [1-1/(2*(1-sqrt(2)/2)), 1-(1-1/(2*(1-sqrt(2)/2))), 0];

A2 = [
    0, 0, 0
    0, 1-sqrt(2)/2, 0
    0, 1-(1-sqrt(2)/2), 1-sqrt(2)/2
];
b2 = [0, 1-(1-sqrt(2)/2), 1-sqrt(2)/2];

c = [0, 1-sqrt(2)/2, 1];
