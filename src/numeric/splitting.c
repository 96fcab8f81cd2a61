#include "numeric/splitting.h"

void splitting_clear(Splitting *splitting)
{
    for (int k = 0; k < MAX_PARTS; k++) {
        matrix_clear(&splitting->matrices[k]);
        matrix_clear(&splitting->refluxed[k]);
    }
}

int level_of_cell(int levels, int m, int cell)
{
    int level = 0;
    for (; level + 1 < levels && cell >= m / 4 && cell < 3 * m / 4; level++) {
        cell -= m / 4;
        m = 3 * m / 4 - m / 4;
    }
    return level;
}

int end_of_region(int levels, int m, int cell)
{
    int first = m / 4, end = 3 * m / 4;
    if (levels == 1 || cell >= end)
        return m;
    return cell < first ? first : first + end_of_region(levels - 1, end - first, cell - first);
}

int least_cells(int levels)
{
    return 1 << (levels - 1);
}

static int wrap(const NestedMesh *mesh, int cell)
{
    return (cell % mesh->m + mesh->m) % mesh->m;
}

/* The highest level within the buffer. */
static int part_of_cell(const NestedMesh *mesh, int cell)
{
    int part = 0, reach = FLINT_MIN(mesh->buffer, mesh->m);
    for (int d = -reach; d <= reach; d++)
        part = FLINT_MAX(part, level_of_cell(mesh->levels, mesh->m, wrap(mesh, cell + d)));
    return part;
}

/* Adds to a row a multiple of the flux through the right face of a cell. */
static void add_flux(Matrix *matrix, const NestedMesh *mesh, int row, int face, double factor)
{
    const FourierSymbol *symbol = mesh->symbol;
    for (int cell = face + symbol->first; cell <= face + symbol->last; cell++)
        for (int n = 0; (mesh->is_periodic || cell == wrap(mesh, cell)) && n < symbol->unknowns;
             n++)
            matrix_add(matrix, row, wrap(mesh, cell) * symbol->unknowns + n,
                       factor * flux_weight(symbol, cell - face));
}

static void add_cell_rows(Matrix *matrices, const NestedMesh *mesh, int cell, bool by_fluxes)
{
    int unknowns = mesh->symbol->unknowns, part = part_of_cell(mesh, cell);
    int left = by_fluxes ? FLINT_MAX(part, part_of_cell(mesh, cell - 1)) : part,
        right = by_fluxes ? FLINT_MAX(part, part_of_cell(mesh, cell + 1)) : part;
    double rate = mesh->rates[level_of_cell(mesh->levels, mesh->m, cell)];
    for (int i = 0; i < unknowns; i++) {
        int row = cell * unknowns + i;
        add_flux(&matrices[left], mesh, row, cell - 1, rate * inflow_factor(i));
        add_flux(&matrices[right], mesh, row, cell, -rate * outflow_factor(i));
        for (int n = 0; n < i; n++)
            matrix_add(&matrices[part], row, cell * unknowns + n, rate * volume_factor(i, n));
    }
}

Splitting split_mesh(const NestedMesh *mesh)
{
    Splitting splitting = {.parts = mesh->levels,
                           .size = (size_t)mesh->m * (size_t)mesh->symbol->unknowns};
    for (int k = 0; k < mesh->levels; k++) {
        splitting.matrices[k].size = splitting.size;
        splitting.refluxed[k].size = mesh->split == SPLIT_REFLUX ? splitting.size : 0;
    }
    for (int cell = 0; cell < mesh->m; cell++) {
        add_cell_rows(splitting.matrices, mesh, cell, mesh->split == SPLIT_FLUX);
        if (mesh->split == SPLIT_REFLUX)
            add_cell_rows(splitting.refluxed, mesh, cell, true);
    }
    return splitting;
}
