"""Tables in programs and listings. test_languages.py sets the reader against the real languages."""

import json
from fractions import Fraction

from support import Case, numbers

HEUN = [{"A": [[0, 0], [1, 0]], "b": [0.5, 0.5]}]
KUTTA = [{"A": [[0, 0, 0], [0.5, 0, 0], [-1, 2, 0]], "b": ["1/6", "2/3", "1/6"]}]
C_WEIGHTS = "\nconst double b[] = {1./6, 2./3, 1./6};"

# Each is Kutta's method.
LAYOUTS = [
    ("f.c", "const double A[3][3] = {{0}, {.5}, {-1, 2}};" + C_WEIGHTS),
    ("f.c", "const double A[3][3] = {0, 0, 0, .5, 0, 0, -1, 2};" + C_WEIGHTS),
    ("f.c", "const double A[3][3] = {[1][0] = .5, [2] = {-1, 2}};" + C_WEIGHTS),
    ("f.c", "enum { S = 3 };\nconst double A[S][S] = {{0}, {.5}, {-1, 2}};" + C_WEIGHTS),
    ("f.c", "const double a[] = {.5, -1, 2};" + C_WEIGHTS),
    ("f.c", "#define G 1 - .5\n#if 0\n#define G 7\n#endif\nconst double a[] = {G, -2 * .5, 2};" + C_WEIGHTS),
    ("f.c", "#define A21 0.5\n#define A31 -1\n#define A32 2\n#define B1 1./6\n#define B2 2./3\n#define B3 B1\n"),
    ("f.c", "struct rk k = {.s = 3, .A = {{0, 0, 0}, {.5, 0, 0}, {-1, 2, 0}}, .b = {1./6, 2./3, 1./6}};"),
    ("f.c", "struct rk k = {3, {{0, 0, 0}, {.5, 0, 0}, {-1, 2, 0}}, {1./6, 2./3, 1./6}, {0, .5, 1}};"),
    (
        "f.c",
        "static double A[3][3], b[3];\nvoid init(void) { int i, j; for (i = 0; i < 3; i++) for (j = 0; j < 3; j++)\n"
        "A[i][j] = 0;\n"
        "A[1][0] = .5; A[2][0] = -1; A[2][1] = 1 - A[2][0]; b[0] = b[2] = (double)1 / 6; b[1] = 4*b[0]; }",
    ),
    (
        "f.cpp",
        "template <class T> struct K { static constexpr std::array<std::array<T, 3>, 3> A{{{0, 0, 0}, {.5, 0, 0},\n"
        "{-1, 2, 0}}};\nstd::vector<double> b = {T(1) / 6, static_cast<double>(2) / 3, 1. / 6}; };",
    ),
    ("f.cpp",
     "void f() { MatrixXd A(3, 3); VectorXd b(3);\nA << 0, 0, 0, .5, 0, 0, -1, 2, 0; b << 1./6, 2./3, 1./6; }"),
    (
        "f.java",
        "class K { @Override public double[][] getA() { return new double[][] {{1.0 / 2}, {-1, 2}}; }\n"
        "public double[] getB() { return new double[] {1d / 6, 2.0 / 3, 1.0 / 6}; } }",
    ),
    (
        "f.java",
        "class K { private static final double[][] STATIC_A = {{.5}, {-1, 2}};\n"
        "private static final double[] STATIC_B = {1.0 / 6, 2.0 / 3, 1.0 / 6}; }",
    ),
    (
        "f.rs",
        "pub fn k<'a>() -> Tab<'a> { /* /* [7] */ */ let mut a = [[0.0; 3]; 3]; a[1][0] = 1 as f64 / 2.0;\n"
        "a[2] = [-1.0, 4.0_f64.sqrt(), 0.0]; Tab { a, b: vec![1.0 / 6.0, 2.0 / 3.0, 1.0 / 6.0] } }",
    ),
    (
        "f.f",
        "      BLOCK DATA\n"
        "      REAL*8 A(3,3), B(3)\nC     A(2,1) = 7\n      DATA A /0, .5D0, -1,\n     &  2*0, 2, 3*0/\n"
        "      B(1) = 1D0/6\n      B(2) = 2D0/3\n      B(3) = B(1)\n      END\n",
    ),
    (
        "f.f90",
        "real(dp), parameter :: a(3,3) = reshape([real(dp) :: 0, 0, 0, & ! rows\n & .5_dp, 0, 0, -1, 2, 0], [3,3], &\n"
        "order=[2,1])\nreal(dp), dimension(3), parameter :: b = (/ 1, 4, 1 /) / 6._dp",
    ),
    ("f.py", "from fractions import Fraction as F\nA = [[], [F(1, 2)], [-1, 2]]\nb = [F(1, 6), F('2/3'), F(1, 6)]"),
    ("f.py", "K = {'A': [[0, 0, 0], [.5, 0, 0], [-1, 2, 0]], 'b': np.array([1, 4, 1]) / 6}"),
    ("f.py", "def half(x):\n    return x / 2\nA = [[0]*3, [half(1), 0, 0], [-1, 2, 0]]\nb = [1/6] + [2/3, 1/6]"),
    ("f.jl", "g = 1//4\nA = zeros(3, 3)\nA[2, 1] = 2g\nA[end, 1:2] .= [-1, 2]\nb = [1, 4, 1] ./ 6"),
    ("f.m", "c = [0; 1/2; 1]; butcher = [c, [0 0 0; .5 0 0; -1 2 0]; 3, [1 4 1]/6];"),
    ("f.m", "m = struct('A', [0 0 0; .5 0 0; -1 2 0], 'b', [1 4 1]/6);"),
    ("f.py", "T(alpha=torch.tensor([.5, 1]), beta=[torch.tensor([.5]), [-1, 2]], c_sol=[1/6, 2/3, 1/6], c_error=[])"),
    ("f.m", "function f(h)\npersistent a = [0 0 0; .5 0 0; -1 2 0];\nb = [0 .5 1]; c = [1 4 1]/6; aa = h*a;\nend"),
    ("f.c", "const double b21 = .5, b3[] = {-1, 2}, c1 = 1./6, c2 = 2./3, c3 = 1./6;"),
    ("f.cpp",
     "const value_type b21 = static_cast<value_type>(1) / 2, b31 = -1, b32 = 2, c1 = 1./6, c2 = 2./3, c3 = c1;"),
    ("f.cpp", "const Real one = Traits::one(); const Real a[] = {one / 2, -one, 2 * one};" + C_WEIGHTS),
    ("f.f", "      A21 =".ljust(69) + "5D-\n     &1\n      A31 = -1\n      A32 = 2\n"
     "      B1 = 1/6D0\n      B2 = 4*B1\n      B3 = B1"),
    ("f.jl", "a = @big [[0 0 0]\n [1//2 0 0]\n [-1 2 0]]\nb = @big [1//6, 2//3, 1//6]"),
    ("f.rs", "fn kutta() -> Table { Table { a: array![0.5, -1., 2.], b: array![1./6., 2./3., 1./6.] } }"),
    ("f.java", "class K { static double[][] A = {{.5}, {-1, 2}}; static double[] B = {1./6, 2./3, 1./6};\n"
     "void f() { for (int i = 0; i < B.length; ++i) {} } }"),
    ("f", "A = [[0, 0, 0], [.5, 0, 0], [-1, 2, 0]]; b = [1/6, 2/3, 1/6];"),
    ("f", "g = 1/4\nA = [0 0 0; 2g 0 0; -1 2 0]\nb = [1/6, 2/3, 1/6]"),
    ("f.py", "A = [[0, 0, 0], [.5, 0, 0], [-1, 2, 0]]\nb = [1/6, 2/3, 1/6]\nrun(A, b)"),
    ("f.json", '{"method": {"a": [[0.5], [-1, 2]], "weights": ["1/6", "2/3", "1/6"]}}'),
    ("f.txt", "a[2,1]=1/2,\na[3,1]=-1, a[3,2]=1+\n1,\nb[1]=1/6,\nb[2]=2/3,\nb[3]=1/6."),
    ("f.txt", " k b[k]\n 0 1/6\n 1 2/3\n 2 1/6\n\n k j A[k,j]\n 1 0 0.5\n 2 0 -1\n 2 1 2\n"),
]

# Each gives A[2][1] this value in its own language.
ARITHMETIC = [
    ("f.m", "A = [0 0; 1 0]; b = [1 1]/2; A(2,1) = 3;", 3),
    ("f.m", "A = zeros(2); A(2) = 1; b = [1 0];", 1),
    ("f.m", "A = zeros(2) + 1; b = [1 0];", 1),
    ("f.m", "A = [0 0; 2^3^2 0]; b = [1 0];", 64),
    ("f.m", "A = zeros(2); b = A(end,:); A(2,1) = 1; A(2,1) = A(2,1) + b(1);", 1),
    ("f.jl", "A = [0 0; 1 / 2 // 3 0]; b = [1, 0]", Fraction(3, 2)),
    ("f.jl", "g = 2; A = [0 0; 2^2g 0]; b = [1, 0]", 16),
    ("f.jl", "g = 2; A = [0 0; 1/2g 0]; b = [1, 0]", Fraction(1, 4)),
    ("f.py", "A = [[0, 0], [-7//2, 0]]\nb = [1, 0]", -4),
    ("f.py", "A = [[0, 0]]*2\nA[0][0] = 3\nb = [1, 0]", 3),
    ("f.py", "A = np.zeros((2, 2))\nv = A.T[0]\nv[1] = 5\nb = [1, 0]", 5),
    ("f.c", "const double A[2][2] = {{0}, {-7/2}}, b[2] = {1};", -3),
    ("f.c", "#define S 1 + 2\nconst double A[2][2] = {{0}, {S * S}}, b[2] = {1};", 5),
    ("f.f", "      K = 7\n      A21 = K/2\n      B1 = 1\n      B2 = 0\n", 3),
]

PYTHON = "A = np.array([[0, 0], [1., 0]])\nb = np.array([.5, .5])\n"
C = "double A[2][2] = {{0}, {1}}, b[2] = {.5, .5};\n"
REFUSED = [
    ("f.m", "A = tril([1 1; 1 1]); b = [1 0];", "1:5: A is not known: prk does not run code"),
    ("f.m", "A = zeros(2); A(3,1) = 1; b = [1 0];", "1:1: A has 3 rows, but there are 2 weights"),
    ("f.m", "A = zeros(2); A(2,:) = [1 2 3]; b = [1 0];", "1:15: A is not known: 2 entries are needed here, not 3"),
    ("f.m", "A = [0 0; 1]; b = [1 0];", "1:11: A is not known: this row has 1 entries"),
    ("f.m", "A = [0 0; 1 0]; b = [1 0]; for i = 1:2, b(i) = 1/2; end", "1:41: b is not known: it is changed in a loop"),
    ("f.m", "A = [0 0; 1 0; b = [1 0];", "1:5: this bracket is never closed"),
    ("f.jl", "A = zeros(2, 2); A[1,0] = 1; b = [1 0];", "1:20: A is not known: the index is outside 1 to 2"),
    ("f.jl", "A = [0 0; 10^19 0]; b = [1, 0]", "1:13: A is not known: this whole number overflows"),
    ("f.py", "A = np.zeros((2, 2))\nA[2, 1] = 1", "2:3: A is not known: the index is outside 0 to 1"),
    ("f.py", "A = np.zeros((1, 1), dtype=int)\nA[0, 0] = .5\nb = [1]", "2:11: A is not known: it is stored as a whole"),
    ("f.py", "A = np.array([[2^2]])\nb = [1]", "1:17: A is not known: prk cannot follow '2^2'"),
    ("f.py", "A = [[0, 0, 0], [1, 0], [0, 1, 0]]\nb = [0, 0, 1]", "1:17: row 2 of A has 2 entries"),
    ("f.py", "A = [[0]]\nb = [1]\nb.append(0)", "3:3: b is not known: append may change it"),
    ("f.py", PYTHON + "np.fill_diagonal(A, 1)", "3:4: A is not known: fill_diagonal may change it"),
    ("f.py", PYTHON + "if x:\n    A[1, 0] = 2", "4:5: A is not known: it is changed under a condition"),
    ("f.py", PYTHON + "for row in A:\n    row[0] = 2", "4:5: A is not known: it is changed through another name"),
    ("f.py", PYTHON + "v = A.ravel()\nv[2] = 2", "3:7: A is not known"),
    ("f.py", PYTHON + "def fix(M, v):\n    v *= 2\nx = fix(A, b)", "4:5: b is not known: a function changes it"),
    ("f.c",
     C + "void f(void) { double *p = &A[0][0]; p[2] = 7; }",
     "2:38: A is not known: it is changed through another name"),
    ("f.c", C + "void f(void) { scale(b); }", "2:16: b is not known: scale may change it"),
    ("f.c", "const double A[2][2] = {{0}, {exp(1.0)}}, b[2] = {1};", "1:31: A is not known: prk does not run code"),
    ("f.c", "const double A[2][2] = {{0}, {010}}, b[2] = {1};", "1:31: A is not known: prk does not read the number"),
    ("f.f", "      A21 = 1\n      GOTO 10\n      A21 = 2\n   10 B1 = 1\n      B2 = 0", "a goto may skip"),
    ("f.m", "A = [0 0; 1 0]; b = [1 1]/2; Abar = [0 0; 1/2 0]; bbar = [1/2 0];", "Runge-Kutta-Nyström"),
    ("f.m", "A = [0 0; 1 0]; b = [1 1]/2; Gamma = [1 0; -2 1];", "Rosenbrock"),
    ("f.jl", "γ = 0.25; a21 = 0.5; a31 = 0.3; a32 = 0.45", "it is not clear whether γ stands on it"),
    ("f.py", "def f():\n A = wrap([[0, 0], [1, 0]])\n b = wrap([.5, .5])", "A is not known"),
    ("f.jl", "function f()\n a = @wrap [0 0; 1 0]\n b = @wrap [.5, .5]\nend", "a is not known"),
    ("f.py", "A = [[0, 0], [1, 0]]\nb = [.5, .5]\nM = A.copy()\nM[1][0] = 9", "changed through another name"),
    ("f.py", PYTHON + 'note = f"{b.fill(9)}"', "code in a string may change it"),
    ("f.py", "a21 = 1\nb1 = weight(1)\nb2 = weight(2)", "b is not known"),
    ("f.py", "def two_steps():\n A = [[0, 0], [1, 0]]; b = [.5, .5]; d = [1, 0]; q = [.3, .7]", "multistep"),
    ("f.py", "M = [[0, 0], [1, 0]]\nv = [.5, .5]", "The arrays here are M (2 rows), v (2); say which is which"),
    ("f.txt", "a[2,1]=1,\na[2,1]=2,\nb[1]=1/2,\nb[2]=1/2.", "2:1: a is not known: this entry is given twice"),
    ("f.c", "int main(void) { return 0; }", "1:1: no tableau was found in this C file"),
]

KUTTA_M = "A = [0 0 0; .5 0 0; -1 2 0];\n"
KUTTA_PY = "A = [[0, 0, 0], [.5, 0, 0], [-1, 2, 0]]\n"
ASCII = "#if 'A' == 65\n%s\n#else\n%s\n#endif\n"
C_MATRIX = "const double A[2][2] = {{0}, {1}};\n"
BRANCHES = C_MATRIX + "#if %s\ndouble b[] = {.5, .5};\n#else\ndouble b[] = {1, 0};\n#endif"
MISMATCH = {"order": 2, "c_mismatch_stage": 2}, "c_mismatch likely_typo"
SINGLE = {"order": 3}, "single_precision"

# What the verdict has, and the codes of all its warnings.
WARNED = [
    ("f.c", C + "const double c[2] = {0, 0};", *MISMATCH),
    ("f.c", C + "double c[2];\nc[0] = c[1] = 0;", *MISMATCH),
    ("f.c", "const double a21 = 1, b1 = .5, b2 = .5, c2 = 0;", MISMATCH[0], "assumed c_mismatch likely_typo"),
    ("f.f90", "real(8) :: A(2,2), b(2), c(2)\nA = 0; A(2,1) = 1; b = .5d0; c(1) = 0; c(2) = 0", *MISMATCH),
    ("f.m", "A = [0 0; 1 0]; b = [.5 .5]; c = [0 0];", *MISMATCH),
    ("f.jl", "A = [0 0; 1 0]; b = [.5, .5]; c = [0, 0]", *MISMATCH),
    ("f.py", PYTHON + "c = np.array([0, 0])", *MISMATCH),
    ("f.py", "# prk type: shu-osher\nalpha = [[1, 0], [.5, .5]]\nbeta = [[1, 0], [0, .5]]\nc = [0, 0]", *MISMATCH),
    ("f.py", "# prk type: 2n\nA = [0, -1]\nB = [1, .5]\nC = [0, 0]", *MISMATCH),
    ("f.py", "# prk type: 2n\nA = [0, -1]\nB = [1, .5]\nC = np.zeros(2)", {"order": 2}, "passed_over"),
    ("f.py", "A1 = A2 = [[0, 0], [1, 0]]\nb = [.5, .5]\ne1 = [-.5, .5]\nbhat2 = [1, 0]\ndense1 = [[1, -.5], [0, .5]]",
     {"embedded_order": 1, "dense_order": 2}, "layout_assumed layout_assumed"),
    ("f.py", PYTHON + "d = [0, 0]", {"embedded_order": 0}, "order_zero likely_typo"),
    ("f.py", PYTHON + "e = [0, 0]", {"embedded_order": 2}, "blind_embedding layout_assumed"),
    ("f.py", PYTHON + "c = np.zeros(2)", {"c_mismatch_stage": None}, "passed_over"),
    ("f.py", PYTHON + "c = [0] * 2", {"c_mismatch_stage": None}, "passed_over"),
    ("f.c", C + "double d[2] = {0};", {"embedded_order": None}, "passed_over"),
    ("f.c", C + "double err[2], y[2] = {0, 0};", {"embedded_order": None}, ""),
    ("f.py", KUTTA_PY + "b = [1/6, 2/3, 1/6]\nB = [[1, -2, 3], [0, 2, -4], [0, -1, 2]]", {"order": 3}, "passed_over"),
    ("f.m", "B = [1 0 0; 0 4 0; 0 0 1]/6;" + KUTTA_M + "b = [1 4 1]/6;", {"order": 3}, "passed_over"),
    ("f.m", "A = [0 0; 1 0]; b = [.5 .5]; B = [0 0; 0 0];", {"order": 2}, "passed_over"),
    ("f.c", ASCII % ("#define X 1", "int x = 2;") + C, {"order": 2}, ""),
    ("f.c", "#if (7-8)/2 == 0\nint f(void) { return 1; }\n#endif\n" + C, {"order": 2}, ""),
    ("f.c", BRANCHES % "0 && 1/0", {"order": 1}, ""),
    ("f.c", BRANCHES % "1/0", {"order": 1}, "assumed"),
    ("f.c", BRANCHES % "'AB' == 0x4142", {"order": 1}, "assumed"),
    ("f.c", BRANCHES % r"'\377' < 0", {"order": 2}, "assumed"),
    ("f.c", BRANCHES % r"'A' == 65 && '\n' == 10 && '\x41' == '\101' && '\\' == 92 && !'\0'", {"order": 2}, ""),
    ("f.c", BRANCHES % "-7 / 2 == -3 && -7 % 2 == -1 && -7 >> 1 == -4 && -8 >> 1u < 0 && 0b11 == 3", {"order": 2}, ""),
    ("f.c", BRANCHES % "-2 / 2u < 0", {"order": 1}, ""),
    ("f.c", ASCII % ("#define S -", "#define S") + C_MATRIX + "double b[] = {2, S 1};", {"order": 1}, ""),
    ("f.c", ASCII % ("#define S", "") + BRANCHES % "defined S", {"order": 2}, ""),
    ("f.c", C_MATRIX + "double h = .5, b[] = {h,\n" + ASCII % ("h", "") + "};", {"order": 2}, ""),
    ("f.cpp", BRANCHES % "true and not false", {"order": 2}, ""),
    ("f.cpp", BRANCHES % "0 or 1 bitand 2", {"order": 1}, ""),
    ("f.cpp", BRANCHES % "defined(__cplusplus)", {"order": 2}, ""),
    ("f.cpp", BRANCHES % "__cplusplus >= 201103L", {"order": 2}, "assumed"),
    ("f.h", BRANCHES % "defined(__cplusplus)", {"order": 1}, "assumed"),
    ("f.cpp", '#ifdef __cplusplus\nextern "C" {\n#endif\n' + C + "#ifdef __cplusplus\n}\n#endif", {"order": 2}, ""),
    ("f.c", ASCII % ("typedef float R;", "typedef double R;") + "R a[] = {.5, -1, 2}, b[] = {1./6, 2./3, 1./6};",
     {"order": 3}, "layout_assumed single_precision"),
    ("f.m", KUTTA_M + "b = [1 4 1] / single(6);", *SINGLE),
    ("f.m", KUTTA_M + "b = [single(1)/6 2/3 1/6];", *SINGLE),
    ("f.m", KUTTA_M + "b = [single(1) 4 1] / 6;", *SINGLE),
    ("f.py", KUTTA_PY + "b = torch.tensor([1/6, 2/3, 1/6])", *SINGLE),
    ("f.py", KUTTA_PY + "b = jnp.array([1, 4, 1]) / 6", *SINGLE),
    ("f.py", KUTTA_PY + "b = jax.numpy.zeros(3)\nb[:] = [1/6, 2/3, 1/6]", *SINGLE),
    ("f.py", KUTTA_PY + "b = torch.tensor([1/6, 2/3, 1/6], dtype=torch.float64)", {"order": 3}, ""),
    ("f.py", "config.update('jax_enable_x64', True)\n" + KUTTA_PY + "b = jnp.array([1, 4, 1]) / 6", {"order": 3}, ""),
    ("f.c", "const unsigned n = 2;\nconst double A[2][2] = {{0}, {n - 1}}, b[] = {1./n, 1./n};", {"order": 2}, ""),
    ("f.py", PYTHON + "def f():\n A = [0, -5/9, -153/128]\n B = [1/3, 15/16]", {"order": 2}, "passed_over"),
    ("f.c", C + "void f() { double A1 = 0, A2 = -1, B1 = 1, B2 = .5; }", {"order": 2}, "passed_over"),
]
REFUSED += [
    ("f.jl", "A = [0 0; 1 0]; B = [0 0 0; 0 0 0; 0 0 0]; β = [1, -1]", "B is not known"),
    ("f.jl", "A1 = [0 0; 1 0]; B1 = [0 0; -1 0]; β1 = [1, 0]", "not called alpha and beta"),
    ("f.c", C + "void f(void) {\n" + ASCII % ("b[0] = b[1];", "") + "}", "b is not known"),
    ("f.c", "const unsigned one = 1;\nconst double A[2][2] = {{0}, {-one}}, b[] = {1.5, -.5};", "number wraps"),
    ("f.c", "const size_t n = 1;\nconst double A[2][2] = {{0}, {n - 2}}, b[] = {1.5, -.5};", "unsigned number wraps"),
    ("f.c", "unsigned int n = -1;\nconst double A[2][2] = {{0}, {n}}, b[] = {1.5, -.5};", "unsigned number wraps"),
    ("f.m", "A = [0 0; 1 0]; b = [1 1]/2; C = [0 0; -2 0];", "Rosenbrock method, which prk does not check; if a plain"),
]

MANY = """
#include "tables.h"
static const double unrelated[2][2] = {{1, 2}, {3, 4}};
void load(struct table *t, int method)
{
    switch (method) {
    case HEUN:
        t->order = 2;
        t->A[1][0] = ONE;
        t->b[0] = t->b[1] = CONSTANT(0.5);
        t->d[0] = ONE;
        break;
    case COMPUTED:
        t->A[1][0] = alpha(t);
        t->b[0] = t->b[1] = 0.5;
        break;
    case SLIPPED:
        t->order = 2;
        t->A[1][0] = 1/2;
        t->b[1] = 1;
        break;
    }
}
TABLE(MERK21, {
    C->c[1] = 0.5; C->c[2] = 1;
    C->W[0][1][0] = C->W[0][2][0] = C->W[0][3][0] = 1;
    C->W[1][2][0] = -2; C->W[1][2][1] = 2;
    C->q = 2; C->p = 1;
})
"""


class Programs(Case):
    def values(self, source, *arguments, **options):
        return numbers(self.tableau(source, "--digits", 30, *arguments, **options)["parts"])

    def test_scripts_with_other_names(self):
        pair = self.values(
            "-", stdin="Ae = [0 0; 1 0]; Ai = [0 0; .5 .5]; b = Ai(end,:); be_hat = [1 0]; bhat_i = [0 1];"
        )
        self.assertEqual(
            pair, numbers([{**HEUN[0], "bhat": [1, 0]}, {"A": [[0, 0], [0.5, 0.5]], "b": [0.5, 0.5], "bhat": [0, 1]}])
        )
        self.assertEqual(
            self.values("-", stdin="A = np.array([[0, 1], [0, 0]]).T\nb = [Fraction(1, 2), sp.Rational('0.5')]"),
            numbers(HEUN),
        )

    def test_scripts_as_solvers_write_them(self):
        for name, text in (
            ("f.py", "self.A = np.zeros((2, 2), dtype=float)\nself.A[1][0] = 1\nb = np.zeros(2)\nb[:] = [.5, .5]"),
            ("f.py", "from numpy import *\nA = zeros([2, 2])\nA[-1] = [1, 0]\nb = zeros(2)\nb[:1] = .5\nb[1] = .5"),
            ("f.jl", 'A = zeros(T, 2, 2)\nA[2, 1] = convert(T, big"1.0")\nb = [1//2, T(0.5)]\nA = map(T, A)'),
            ("f.jl", "h =\n 1 -\n BigInt(1) // 2\nTableau(;\n a = @SArray([0 0\n 1 0]),\n b = [h, h], name = name)"),
            ("f.py", "heun = Tableau(2, A=np.array([[0, 0], [1, 0]], dtype=float), b=[0.5, 0.5])"),
        ):
            self.assertEqual(self.values(self.write(name, text)), numbers(HEUN), text)

    def test_a_script_states_its_header_in_variables(self):
        text = 'source = "Heun"\nrates = [1, 1]\nstage_order = 1\nA1 = A2 = [[0, 0], [1, 0]]\nb = [.5, .5]'
        done = self.call("convert", self.write("f.py", text), "--to", "prk")
        self.assertEqual(done.stderr, "")
        self.assertLessEqual({"source: Heun", "rates: 1, 1", "stage_order: 1"}, set(done.stdout.splitlines()))
        of_pde = text.replace('"Heun"', "0.5").replace("[1, 1]", "3")
        self.assertNotRegex(self.text("convert", self.write("f.py", of_pde), "--to", "prk"), "source|rates")

    def test_arrays_with_no_names_go_by_position(self):
        pair = self.values(self.write("f.py", "make([[0, 0], [1, 0]], [.5, .5], [[0, 0], [.5, .5]], [.25, .75])"))
        self.assertEqual(pair, numbers([*HEUN, {"A": [[0, 0], [0.5, 0.5]], "b": [0.25, 0.75]}]))
        text = 'T = [("heun", [[0, 0], [1, 0]], [.5, .5]), ("mid", [[0, 0], [.5, 0]], [0, 1])]'
        self.assertHas(self.json("check", self.write("f.py", text), "--scheme", "mid"), name="mid", order=2)

    def test_an_entry_that_is_set_twice(self):
        done = self.call("check", self.write("f.m", "A = zeros(2); A(2,1) = 3; A(2,1) = 1; b = [1 1]/2;"))
        self.assertIn("f.m:1:27: warning: 'A(2,1)' overwrites", done.stderr)
        self.assertIn("order 2, exactly", done.stdout)

    def test_layouts(self):
        expected = self.values("-", stdin={"parts": KUTTA})
        for name, text in LAYOUTS:
            with self.subTest(text):
                self.assertEqual(self.values(self.write(name, text)), expected)

    def test_each_language_has_its_own_arithmetic(self):
        for name, text, value in ARITHMETIC:
            with self.subTest(text):
                self.assertEqual(self.values(self.write(name, text))[0]["A"][1][0], value)

    def test_what_is_not_understood_is_refused(self):
        for name, text, cause in REFUSED:
            with self.subTest(text):
                message = self.refusal("check", self.write(name, text))
                self.assertRegex(message, rf"^{name}:\d+:\d+: ")
                self.assertIn(cause, message)

    def test_many_tables_amid_other_code(self):
        done = self.call("check", self.write("f.c", MANY), "--json", status=1)
        heun, slipped, merk = map(json.loads, done.stdout.splitlines())
        self.assertHas(heun, name="HEUN", line=9, order=2, embedded_order=1, claims_hold=True)
        self.assertHas(slipped, name="SLIPPED", order=1, claims_hold=False)
        self.assertIn("integer_division", [warning["code"] for warning in slipped["warnings"]])
        self.assertHas(merk, name="MERK21", type="merk", order=2, embedded_order=1, claims_hold=True)
        for words in "f.c:14:22: warning: COMPUTED was passed over", "ONE is not defined", "CONSTANT is not defined":
            self.assertIn(words, done.stderr)

    def test_one_table_that_cannot_be_evaluated_does_not_withhold_the_others(self):
        text = "class P:\n    A = [[1 / (1 - 1.0)]]\n    b = [1]\nclass Q:\n    A = [[0]]\n    b = [1]"
        done = self.call("check", self.write("f.py", text))
        self.assertTrue(done.stdout.startswith("Q: order 1"))
        self.assertRegex(done.stderr, r"f.py:2:\d+: warning: P was passed over: division by zero")

    def test_names_that_are_used_again_start_a_new_table(self):
        text = "A = [[0]]\nb = [1]\nbhat = [0]\nall['one'] = Method(A, b, bhat)\n" + PYTHON + "two = Method(A, b)"
        results = self.lines("check", self.write("f.py", text))
        self.assertEqual(
            [(one["name"], one["order"], one["embedded_order"]) for one in results],
            [("one", 1, 0), ("two", 2, None)],
        )

    def test_every_assumption_gets_a_warning(self):
        for name, text, code, expected in (
            ("f.py", "A = [[0, 0], [.5, .5]]", "weights_assumed", {"order": 2}),
            ("f.py", PYTHON + "E = [-.5, .5]", "layout_assumed", {"embedded_order": 1}),
            ("f.py", PYTHON + "P = [[1, -.5], [0, .5]]", "layout_assumed", {"dense_order": 2}),
            ("f.py", PYTHON + "solve(f, A, b)", "assumed", {"order": 2}),
            ("f.py",
             "alpha = [.5, .5, 1, 0]; beta = [[.5, 0, 0, 0], [0, .5, 0, 0], [0, 0, 1, 0]]; c = [1/6, 1/3, 1/3, 1/6]",
             "layout_assumed", {"order": 4, "c_mismatch_stage": None}),
            ("f.m", "A = [0 1; 0 0]; b = [1 1]/2;", "layout_assumed", {"order": 2}),
            ("f.m", "A = [0 0 0; 1 0 0; 1 1 0]; b = [1 0 0]; x = [1 -2 1];", "passed_over", {"embedded_order": None}),
            ("f.m",
             "a = [0 0; 1 0]; b = [1 1]/2; bhat = [1 0 0]; c = [0 1 .9];", "layout_assumed", {"c_mismatch_stage": 3}),
            ("f.py", PYTHON + "bhat = other()", "passed_over", {"embedded_order": None}),
            ("f.py", PYTHON + "At = one()\nbt = other()", "passed_over", {"parts": 1}),
            ("f.txt", "a[2,1]=1,\nb[1]=1/2,\nb[2]=1/2,\nbh[1]=1", "assumed", {"embedded_order": 1}),
            ("f.py", PYTHON + "other = [1, 0]", "passed_over", {"embedded_order": None}),
            ("f.py", PYTHON + "b = np.array([1., 0])", "set_twice", {"order": 1}),
            ("f.f90", "real(8) :: a(1,1) = 0.1, b(1) = 1", "single_precision", {"order": 1}),
            ("f.c",
             "#ifdef X\n#define G 0.3\n#else\n#define G 0.5\n#endif\ndouble A[1][1] = {G}, b[] = {1};",
             "assumed", {"order": 2}),
        ):
            with self.subTest(text):
                result = self.json("check", self.write(name, text))
                self.assertHas(result, **expected)
                self.assertIn(code, [warning["code"] for warning in result["warnings"]])

    def test_faults_and_doubts_are_named_and_nothing_else(self):
        for name, text, expected, codes in WARNED:
            with self.subTest(text):
                result = self.json("check", self.write(name, text))
                self.assertHas(result, **expected)
                self.assertEqual({warning["code"] for warning in result["warnings"]}, set(codes.split()))

    def test_zeros_that_are_named_or_exported_are_data(self):
        file = self.write("f.py", PYTHON + "c = np.zeros(2)\nd = np.zeros(2)")
        self.assertHas(self.json("check", file, "--arrays", "A=A,b=b,c=c,d=d"), c_mismatch_stage=2, embedded_order=0)
        source = self.write("f.json", json.dumps({"parts": [{**HEUN[0], "c": [0, 0]}]}))
        for target, extension in ("python", "py"), ("julia", "jl"), ("matlab", "m"), ("c", "c"):
            self.call("convert", source, "--to", target, "-o", f"g.{extension}")
            self.assertHas(self.json("check", f"g.{extension}"), c_mismatch_stage=2)

    def test_a_pair_with_no_weights_shares_the_implicit_row_only_on_a_sign(self):
        pair = "A = [[0, 0], [1, 0]]\nAt = [[0, 0], [.5, .5]]\n"
        self.assertEqual([part["b"] for part in self.values(self.write("f.py", pair))], [[1, 0], [0.5, 0.5]])
        self.assertEqual(
            [part["b"] for part in self.values(self.write("f.py", pair + "bhat = [0, 1]"))],
            [[0.5, 0.5]] * 2,
        )

    def test_roles_and_parts_can_be_given(self):
        file = self.write("f.py", "tbl.m = [[0, 0], [1, 0]]\nv = [.5, .5]\nA = [[3]]\nb = [1]")
        self.assertEqual(self.values(file, "--arrays", "A=tbl.m,b=v"), numbers(HEUN))
        self.assertIn("--arrays names u, which is not here", self.refusal("check", file, "--arrays", "A=tbl.m,b=u"))
        self.assertIn("--arrays names u", self.refusal("check", file, "--arrays", "A=u,b=v"))
        file = self.write("f.m", "A_left = [0]; b_left = [1]; A_right = [1]; b_right = [1];")
        self.assertEqual([result["parts"] for result in self.lines("check", file)], [2])
        self.assertEqual([result["name"] for result in self.lines("check", file, "--apart")], ["left", "right"])

    def test_set_gives_names_their_values(self):
        file = self.write("f.py", "def family(g):\n    A = [[0, 0], [g, 0]]\n    b = [1 - 1/(2*g), 1/(2*g)]")
        self.assertEqual(self.values(file, "--set", "g=1"), numbers(HEUN))
        self.assertIn("'g' has no value; --set gives it one", self.refusal("check", file))

    def test_exports_of_every_family_are_read_back(self):
        dense = self.write("dense.json", json.dumps({"parts": [{**HEUN[0], "dense": ["1/8+theta", "theta^2"]}] * 2}))
        for source in "mri-gark-erk33a", "imex-mri-gark3a", "imex-mri-sr21", "merk32", "mis2", dense:
            for target, extension in ("python", "py"), ("julia", "jl"), ("matlab", "m"):
                with self.subTest(source=source, target=target):
                    self.call("convert", source, "--to", target, "-o", f"f.{extension}")
                    read, expected = (self.tableau(file, "--digits", 40) for file in (f"f.{extension}", source))
                    self.assertHas(read, **expected)
        for source in "ark324l2sa", "rk4", "mri-gark-erk33a", "merk32":
            self.call("convert", source, "--to", "c", "-o", "f.c")
            keys = "type", "parts", "order", "embedded_order"
            self.assertHas(self.json("check", "f.c"), **{key: self.json("check", source)[key] for key in keys})
