% MRI-GARK coefficients, written by prk.

% prk name: MRI-GARK-ERK33a
% prk source: Sandu 2019; read from SUNDIALS 7.5.0 (ARKODE_MRI_GARK_ERK33a)
% prk type: mri-gark
% prk order: 3
% prk embedded_order: 2
% prk internally_consistent: true

c = [0, 1/3, 2/3, 1];

W0 = [
    0, 0, 0, 0
    1/3, 0, 0, 0
    -1/3, 2/3, 0, 0
    0, -2/3, 1, 0
];

W1 = [
    0, 0, 0, 0
    0, 0, 0, 0
    0, 0, 0, 0
    1/2, 0, -1/2, 0
];
What0 = [1/12, -1/3, 7/12, 0];
What1 = [0, 0, 0, 0];
