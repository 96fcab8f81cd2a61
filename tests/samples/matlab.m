% Two rates; the second part is the fast one.
clear; h = 1/2;
A1 = [0 0 0 0; h 0 0 0; 1/4 1/4 0 0; ...
      2 - 1 0 0 -0];
A2 = [0 0 0 0
      2 0 0 0
      1 1 0 0
      1 1 2 0]/4;
b1 = [h; 0; 0; h];  b2 = 1/4*[1, 1, 1, 1]';
c = sum(A2, 2);
