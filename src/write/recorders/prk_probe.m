% Records one step of your solver for `prk check`, in MATLAB or Octave. Save it as prk_probe.m.
%
%     [t, h, y] = prk_probe.start();
%     y = my_step(@(t, y) prk_probe.f(1, t, y), t, h, y);
%     prk_probe.result(y);
%
% Then run `octave solver.m | prk check -`, or check the file that `diary` writes. The step must be
% accepted, with no limiter.
%
% Parts:     the f of part k calls prk_probe.f(k, t, y).
% Cells:     start('cells', parts). Component i then belongs to part prk_probe.owner(i), and each
%            f is zero outside its part.
% Implicit:  y = prk_probe.solve(k, t, g, r) stands for the solve of y = r + g f_k(t, y).
% Optional:  start('name', 'mine'); prk_probe.embedded(y), prk_probe.error(e) and
%            prk_probe.dense(t, y) after the step.
% Floats:    start('single', true).
classdef prk_probe
  methods (Static)
    function n = length()
      n = 201;
    end

    function [t, h, y] = start(varargin)
      given = struct('name', '', 'cells', 1, 'single', false);
      for i = 1:2:nargin
        prk_probe.require(i < nargin && isfield(given, varargin{i}), ...
                          'start takes name, cells and single, each with a value');
        given.(varargin{i}) = varargin{i + 1};
      end
      n = prk_probe.length();
      prk_probe.require(any(given.cells == 1:16), 'cells can be split into 1 to 16 parts');
      prk_probe.require(2 * given.cells <= n, 'too few unit vectors: use prk probe --stages N');
      prk_probe.used(zeros(1, given.cells));
      [t, h, y, words] = deal(1, 0.5, zeros(n, 1), 'start t=1 h=0.5');
      y((0:given.cells - 1) * floor(n / given.cells) + 1) = 1;
      if given.single
        [t, h, y, words] = deal(single(t), single(h), single(y), [words ' precision=single']);
      end
      name = char(given.name);
      if ~isempty(name)
        name(double(name) < 32 | name == '=') = '_';
        words = [words ' name=' name];
      end
      prk_probe.line(words, y);
    end

    function part = owner(i)
      blocks = numel(prk_probe.used());
      part = min(floor((i - 1) / floor(prk_probe.length() / blocks)) + 1, blocks);
    end

    function value = f(part, t, y)
      [unit, words] = prk_probe.call(part, t);
      prk_probe.line(words, y);
      value = zeros(size(y), class(y));
      value(unit) = 1;
    end

    function y = solve(part, t, g, r)
      [unit, words] = prk_probe.call(part, t);
      y = r;
      y(unit) = y(unit) + g;
      prk_probe.line(words, y);
    end

    function result(y)
      prk_probe.line('result', y);
    end

    function embedded(y)
      prk_probe.line('embedded', y);
    end

    function error(estimate)
      prk_probe.line('error', estimate);
    end

    function dense(t, y)
      prk_probe.line(sprintf('dense t=%.17g', t), y);
    end

    % The rest serves the functions above.

    % The unit vectors taken from each block, which is a constant and then its unit vectors.
    function counts = used(changed)
      persistent kept
      if nargin > 0
        kept = changed;
      end
      prk_probe.require(~isempty(kept), 'call prk_probe.start first');
      counts = kept;
    end

    % The place of the next unit vector, and the words of its call.
    function [unit, words] = call(part, t)
      counts = prk_probe.used();
      blocks = numel(counts);
      width = floor(prk_probe.length() / blocks);
      prk_probe.require(any(part == 1:16) && (blocks == 1 || part <= blocks), 'no such part; 1 is first');
      k = min(part, blocks);
      counts(k) = counts(k) + 1;
      prk_probe.require(counts(k) < width, ['out of unit vectors: get more with prk probe --stages N. ' ...
                                            'A solver that iterates or rejects the step never has enough']);
      prk_probe.used(counts);
      unit = (k - 1) * width + counts(k) + 1;
      words = sprintf('call part=%d unit=%d t=%.17g', part, unit, t);
    end

    function line(words, y)
      last = max([1, find(y(:) ~= 0, 1, 'last')]);
      fprintf('prk %s :%s\n', words, sprintf(' %.17g', y(1:last)));
    end

    function require(holds, message)
      if ~holds
        builtin('error', 'prk_probe: %s', message);
      end
    end
  end
end
