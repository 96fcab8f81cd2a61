namespace rk {
template <class T> struct Heun : Base<T, 2> {
    static constexpr T a21 = T(1), b1 = static_cast<T>(1) / 2, b2{0.5};
};
const char *text = R"x(A = {1})x";
std::vector<std::vector<double>> A = {{}, {1'0 / 15.}};
std::array<double, 2> b{{0.25, 3 / std::sqrt(16.0)}};
auto &alias = b;
}
