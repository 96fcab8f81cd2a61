/* MRI-GARK coefficients, written by prk as SUNDIALS' MRIStepCoupling holds them:
 * [power][row][column]. The last row of each matrix is the embedding. */

enum { mri_gark_erk33a_nmat = 2, mri_gark_erk33a_stages = 4, mri_gark_erk33a_rows = 5 };
enum { mri_gark_erk33a_order = 3 }; /* as claimed */
enum { mri_gark_erk33a_embedded_order = 2 }; /* as claimed */

static const char mri_gark_erk33a_name[] = "MRI-GARK-ERK33a";

static const double mri_gark_erk33a_c[4] =
    {0.0, 1.0 / 3.0, 2.0 / 3.0, 1.0};

static const double mri_gark_erk33a_W[2][5][4] = {
    {
        {0.0, 0.0, 0.0, 0.0},
        {1.0 / 3.0, 0.0, 0.0, 0.0},
        {-1.0 / 3.0, 2.0 / 3.0, 0.0, 0.0},
        {0.0, -2.0 / 3.0, 1.0, 0.0},
        /* embedding */
        {1.0 / 12.0, -1.0 / 3.0, 7.0 / 12.0, 0.0},
    },
    {
        {0.0, 0.0, 0.0, 0.0},
        {0.0, 0.0, 0.0, 0.0},
        {0.0, 0.0, 0.0, 0.0},
        {1.0 / 2.0, 0.0, -1.0 / 2.0, 0.0},
        /* embedding */
        {0.0, 0.0, 0.0, 0.0},
    },
};

#ifdef _MRISTEP_H /* include <arkode/arkode_mristep.h> first */
/* q is the order, and p the embedding's order or 0. MRIStepCoupling_Create is not
 * used: in SUNDIALS 7.5 it misreads tables with an embedding, and makes only MRI-GARK. */
static inline MRIStepCoupling mri_gark_erk33a_coupling(int q, int p)
{
    MRIStepCoupling table = MRIStepCoupling_Alloc(mri_gark_erk33a_nmat, mri_gark_erk33a_stages, MRISTEP_EXPLICIT);
    if (!table)
        return table;
    table->q = q;
    table->p = p;
    for (int j = 0; j < mri_gark_erk33a_stages; j++) {
        table->c[j] = mri_gark_erk33a_c[j];
        for (int k = 0; k < mri_gark_erk33a_nmat; k++)
            for (int i = 0; i < mri_gark_erk33a_rows; i++) {
                table->W[k][i][j] = mri_gark_erk33a_W[k][i][j];
            }
    }
    return table;
}
#endif
