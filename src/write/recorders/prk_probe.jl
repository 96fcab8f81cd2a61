# Records one step of your solver for `prk check`. It needs no package.
#
#     include("prk_probe.jl")
#     t, h, y = prk_probe_start()
#     y = my_step((t, y) -> prk_probe_f(1, t, y), t, h, y)
#     prk_probe_result(y)
#
# Then run `julia solver.jl | prk check -`. The step must be accepted, with no limiter.
#
# In place:  prk_probe_f(k, t, y, f) fills f, and prk_probe_solve(k, t, g, r, y) fills y.
# Parts:     the f of part k calls prk_probe_f(k, t, y).
# Cells:     start with cells=parts. Component i then belongs to part prk_probe_owner(i), and each
#            f sets only the components of its part.
# Implicit:  prk_probe_solve(k, t, g, r) stands for the solve of y = r + g f_k(t, y).
# Optional:  start with name="mine"; prk_probe_embedded(y), prk_probe_error(e) and
#            prk_probe_dense(t, y) after the step.
# Floats:    start with single=true.

const PRK_PROBE_SIZE = 201
const prk_probe_used = Int[]  # of each block, which is a constant and then its unit vectors

function prk_probe_width()
    isempty(prk_probe_used) && error("prk_probe: call prk_probe_start first")
    return PRK_PROBE_SIZE ÷ length(prk_probe_used)
end

prk_probe_owner(i) = min((i - 1) ÷ prk_probe_width() + 1, length(prk_probe_used))

function prk_probe_line(words, y)
    values = Float64.(vec(y))
    shown = values[1:something(findlast(!iszero, values), 1)]
    println("prk ", words, " : ", join((iszero(x) ? "0" : string(x) for x in shown), " "))
end

function prk_probe_start(; name="", cells=1, single=false)
    1 <= cells <= 16 || error("prk_probe: cells can be split into 1 to 16 parts")
    2cells <= PRK_PROBE_SIZE || error("prk_probe: too few unit vectors: use prk probe --stages N")
    fill!(resize!(prk_probe_used, cells), 0)
    T = single ? Float32 : Float64
    y = zeros(T, PRK_PROBE_SIZE)
    y[(0:cells-1) .* prk_probe_width() .+ 1] .= 1
    label = isempty(name) ? "" : " name=" * map(c -> c < ' ' || c == '=' ? '_' : c, name)
    prk_probe_line("start t=1 h=0.5" * (single ? " precision=single" : "") * label, y)
    return T(1), T(0.5), y
end

# The place of the next unit vector, and the words of its call.
function prk_probe_call(part, t)
    width, blocks = prk_probe_width(), length(prk_probe_used)
    1 <= part <= (blocks > 1 ? blocks : 16) || error("prk_probe: no such part; 1 is first")
    k = min(part, blocks)
    (prk_probe_used[k] += 1) < width ||
        error("prk_probe: out of unit vectors: get more with prk probe --stages N. ",
              "A solver that iterates or rejects the step never has enough")
    unit = (k - 1) * width + prk_probe_used[k] + 1
    return unit, "call part=$part unit=$unit t=$(Float64(t))"
end

function prk_probe_f(part, t, y, f=zero(y))
    unit, words = prk_probe_call(part, t)
    prk_probe_line(words, y)
    for i in 1:PRK_PROBE_SIZE
        prk_probe_owner(i) == prk_probe_owner(unit) && (f[i] = i == unit)
    end
    return f
end

function prk_probe_solve(part, t, g, r, y=similar(r))
    unit, words = prk_probe_call(part, t)
    y .= r
    y[unit] += g
    prk_probe_line(words, y)
    return y
end

prk_probe_result(y) = prk_probe_line("result", y)
prk_probe_embedded(y) = prk_probe_line("embedded", y)
prk_probe_error(estimate) = prk_probe_line("error", estimate)
prk_probe_dense(t, y) = prk_probe_line("dense t=$(Float64(t))", y)
