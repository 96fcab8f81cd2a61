% MIS coefficients, written by prk.

% prk name: MIS-KWRK43
% prk source: The method rk43 as an MIS scheme; read from ClimateMachine.jl (MISKWRK43)
% prk type: mis
% prk order: 3

alpha = [
    0, 0, 0, 0, 0
    0, 0, 0, 0, 0
    0, 1, 0, 0, 0
    0, 0, 1, 0, 0
    0, 0, 0, 1, 0
];

beta = [
    0, 0, 0, 0, 0
    1/2, 0, 0, 0, 0
    -2/3, 2/3, 0, 0, 0
    1/2, -1, 1, 0, 0
    -1/6, 2/3, -2/3, 1/6, 0
];
