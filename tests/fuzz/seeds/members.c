#define RC(x) ((double)(x))
#define HALF RC(0.5)
#if defined(WIDE)
typedef long double real;
#endif
static const double A[2][2] = {{0}, [1] = {2. / 3, 0}}, b[] = {1 / 4.0f, .75L};
Table *load(int id)
{
    switch (id) {
    case MIDPOINT: /* order 2 */
        B = table_new(2, "a \" string");
        B->q = 2;
        B->A[1][0] = HALF;
        B->b[1] = 1;
        B->d[0] = B->b[1] - 1 / 2;
        B->c[1] = B->A[1][0];
        for (int i = 0; i < 2; i++)
            B->b[i] *= sqrt(pow(1.0, 2));
        return B;
    }
}
