function [A, b] = table(name)
%{
A = 1;
%}
switch name
  case 'heun'
    A = zeros(2); A(2, 1) = 2^-1^0 * ...
      2; b = [1 -1 + 2]' ./ 2;
  otherwise
    A = diag([1/2 1/2], -1); b = A(end, :);
end
