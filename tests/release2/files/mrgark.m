% Runge-Kutta coefficients, written by prk.

% prk name: MrGARK EX2-EX2-A
% prk source: Sarshar, Roberts and Sandu 2019; read from ComputationalScienceLaboratory/MATLODE
% prk rates: 1, 2
% prk order: 2
% prk embedded_order: 1

A1 = [
    0, 0, 0, 0, 0
    1/3, 0, 0, 0, 0
    2/3, 0, 0, 0, 0
    0, 0, 1/2, 0, 0
    1/3, 0, 1/2, 0, 0
];
b1 = [1/4, 0, 3/4, 0, 0];
bhat1 = [1, 0, 0, 0, 0];

A2 = [
    0, 0, 0, 0, 0
    1/3, 0, 0, 0, 0
    0, 2/3, 0, 0, 0
    1/8, 3/8, 0, 0, 0
    1/8, 3/8, 0, 1/3, 0
];
b2 = [1/8, 3/8, 0, 1/8, 3/8];
bhat2 = [1/2, 0, 0, 1/2, 0];

c = [0, 1/3, 2/3, 1/2, 5/6];
