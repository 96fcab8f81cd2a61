% Runge-Kutta coefficients, written by prk.

% prk name: Gauss, 2 stages
% prk source: Hammer and Hollingsworth 1955; standard coefficients
% prk order: 4
% prk stage_order: 2
% prk symplectic: true

A = [
    0.25, -0.0386751345948
    0.538675134595, 0.25
];
b = [0.5, 0.5];

c = [0.211324865405, 0.788675134595];
