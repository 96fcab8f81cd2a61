#include "stepping/mesh.h"

bool mesh_init(Mesh *mesh, int m, int dimensions, int parts, Split split, prk_error *error)
{
    size_t margin = dimensions == 2 ? GHOSTS : 0;
    *mesh = (Mesh){.m = m,
                   .rows = dimensions == 2 ? m : 1,
                   .dimensions = dimensions,
                   .parts = parts,
                   .split = split};
    /* Each row starts on a cache line. */
    mesh->stride = ((size_t)m + 2 * (size_t)GHOSTS + OVERRUN - 1) / OVERRUN * OVERRUN;
    mesh->origin = margin * mesh->stride + OVERRUN;
    mesh->size = mesh->origin + ((size_t)mesh->rows + margin) * mesh->stride + 2 * (size_t)OVERRUN;
    mesh->roles = allocate_large(mesh->size, sizeof(Role), error);
    bool ok = mesh->roles != NULL;
    for (int d = 0; ok && d < dimensions; d++) {
        size_t lines = ((size_t)mesh->rows + 1) * OVERRUN;
        mesh->wind[d] = (Wind){allocate(lines, sizeof(double)), allocate(lines, sizeof(double))};
        ok = (mesh->flux[d] = allocate_large(mesh->size, sizeof(double), error)) &&
             (mesh->owners[d] = allocate_large(mesh->size, 1, error));
    }
    return ok;
}

void mesh_clear(Mesh *mesh)
{
    for (int d = 0; d < 2; d++) {
        free(mesh->flux[d]);
        free(mesh->owners[d]);
        free(mesh->wind[d].speed);
        free(mesh->wind[d].epsilon);
    }
    free(mesh->roles);
    pool_clear(&mesh->pool);
}

/* WENO5 of a u with ε is a times WENO5 of u with ε/a². */
void mesh_set_wind(Mesh *mesh, int direction, int line, double velocity, double epsilon)
{
    size_t copies = direction == 0 ? OVERRUN : 1;
    for (size_t i = (size_t)line * copies; i < (size_t)(line + 1) * copies; i++) {
        mesh->wind[direction].speed[i] = velocity * mesh->m;
        mesh->wind[direction].epsilon[i] = velocity == 0 ? 1 : 4 * epsilon / (velocity * velocity);
    }
}

static bool find_owners(Mesh *mesh, PartAt *part_at, const void *context)
{
    bool by_flux = mesh->split == SPLIT_FLUX, changed = false;
    for (int d = 0; d < (by_flux ? mesh->dimensions : 1); d++) {
        int along = by_flux && d == 0, across = d == 1;
        for (int y = 0; y < mesh->rows + across; y++) {
            for (int x = 0; x < mesh->m + along; x++) {
                unsigned char *owner = &mesh->owners[d][mesh_index(mesh, x, y)];
                int part = part_at(context, 2 * x + !along, 2 * y + !across);
                changed = changed || *owner != part;
                *owner = (unsigned char)part;
            }
        }
    }
    return changed;
}

static void find_writers(Mesh *mesh)
{
    for (int y = 0; y < mesh->rows; y++) {
        for (size_t i = mesh_index(mesh, 0, y); i < mesh_index(mesh, mesh->m, y); i++) {
            unsigned parts = 1U << mesh->owners[0][i];
            if (mesh->split == SPLIT_FLUX)
                parts |= 1U << mesh->owners[0][i + 1];
            if (mesh->split == SPLIT_FLUX && mesh->dimensions == 2)
                parts |= 1U << mesh->owners[1][i] | 1U << mesh->owners[1][i + mesh->stride];
            mesh->roles[i].writes = (uint16_t)parts;
        }
    }
}

/* Ghost cells have no writers. Across the periodic ends, every part is taken to read. */
static void find_readers(Mesh *mesh)
{
    size_t across = mesh->dimensions == 2 ? mesh->stride : 0;
    for (int y = 0; y < mesh->rows; y++) {
        for (int x = 0; x < mesh->m; x++) {
            Role *role = &mesh->roles[mesh_index(mesh, x, y)];
            unsigned parts = mesh->dimensions == 1 && (x < GHOSTS || x >= mesh->m - GHOSTS)
                                 ? UINT16_MAX
                                 : role->writes;
            for (size_t n = 1; n <= GHOSTS; n++)
                parts |= (unsigned)((role - n)->writes | (role + n)->writes |
                                    (role - n * across)->writes | (role + n * across)->writes);
            role->reads = (uint16_t)parts;
        }
    }
}

static bool writes(const Mesh *mesh, int part, size_t index)
{
    return mesh->roles[index].writes >> part & 1;
}

static void find_cells(Mesh *mesh, int part)
{
    Region *region = &mesh->regions[part];
    for (size_t i = mesh->origin; i < mesh->size; i++) {
        size_t begin = i;
        while (writes(mesh, part, i))
            i++;
        region->size += i - begin;
        if (i > begin)
            *POOL_PUSH(&mesh->pool, region->cells, region->cell_count) = (Run){begin, i};
    }
}

static void add_face(Mesh *mesh, int part, int direction, int x, int y)
{
    Region *region = &mesh->regions[part];
    const Wind *wind = &mesh->wind[direction];
    size_t index = mesh_index(mesh, x, y), line = direction == 0 ? (size_t)y * OVERRUN : (size_t)x;
    ptrdiff_t step =
        (direction == 0 ? 1 : (ptrdiff_t)mesh->stride) * (wind->speed[line] >= 0 ? 1 : -1);
    FaceRun *last = region->face_count[direction]
                        ? &region->faces[direction][region->face_count[direction] - 1]
                        : NULL;
    if (last && last->faces.end == index && last->step == step)
        last->faces.end++;
    else
        *POOL_PUSH(&mesh->pool, region->faces[direction], region->face_count[direction]) =
            (FaceRun){{index, index + 1}, step > 0 ? -step : 0, step,
                      wind->speed + line, wind->epsilon + line, direction == 1};
    if (mesh->split == SPLIT_FLUX && mesh->owners[direction][index] != part)
        *POOL_PUSH(&mesh->pool, region->foreign[direction], region->foreign_count[direction]) =
            index;
}

static void find_faces(Mesh *mesh, int part, int direction)
{
    size_t before = direction == 0 ? 1 : mesh->stride;
    for (int y = 0; y < mesh->rows + direction; y++)
        for (int x = 0; x < mesh->m + !direction; x++)
            if (writes(mesh, part, mesh_index(mesh, x, y)) ||
                writes(mesh, part, mesh_index(mesh, x, y) - before))
                add_face(mesh, part, direction, x, y);
}

static void add_seam(Mesh *mesh, int direction, size_t before, size_t after)
{
    const double *flux = mesh->flux[direction];
    seams_add(
        &mesh->seams, &mesh->pool,
        (Seam){.parts = {mesh->owners[0][before], mesh->owners[0][after]},
               .cells = {before, after},
               .fluxes = {flux + before + (direction == 0 ? 1 : mesh->stride), flux + after}});
}

static void find_seams(Mesh *mesh)
{
    for (int y = 0; y < mesh->rows; y++) {
        for (int x = 0; x < mesh->m; x++) {
            if (x > 0 || mesh->dimensions == 1)
                add_seam(mesh, 0, mesh_index(mesh, (x > 0 ? x : mesh->m) - 1, y),
                         mesh_index(mesh, x, y));
            if (y > 0)
                add_seam(mesh, 1, mesh_index(mesh, x, y - 1), mesh_index(mesh, x, y));
        }
    }
}

bool mesh_divide(Mesh *mesh, PartAt *part_at, const void *context)
{
    bool is_first = mesh->roles[mesh->origin].writes == 0;
    if (!find_owners(mesh, part_at, context) && !is_first)
        return false;
    pool_clear(&mesh->pool);
    memset(mesh->regions, 0, sizeof mesh->regions);
    mesh->seams = (Seams){0};
    find_writers(mesh);
    find_readers(mesh);
    for (int k = 0; k < mesh->parts; k++) {
        find_cells(mesh, k);
        for (int d = 0; d < mesh->dimensions; d++)
            find_faces(mesh, k, d);
    }
    if (mesh->split == SPLIT_REFLUX)
        find_seams(mesh);
    return true;
}

void mesh_balance(Mesh *mesh, const Kernels *kernels, int part, double *out)
{
    const Region *region = &mesh->regions[part];
    for (int d = 0; d < mesh->dimensions; d++)
        for (size_t n = 0; n < region->foreign_count[d]; n++)
            mesh->flux[d][region->foreign[d][n]] = 0;
    kernels->balance(out, mesh->flux[0], mesh->flux[1], mesh->stride, region->cells,
                     region->cell_count);
}
