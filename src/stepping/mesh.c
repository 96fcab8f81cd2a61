#include "stepping/mesh.h"

/* A tile should fit in the first-level cache with its fluxes and slopes. But a stencil must not
 * reach past the next tile, so it has at least GHOSTS rows. */
enum { TILE_PLACES = 512 };

static void lay_out(Mesh *mesh)
{
    bool is_line = mesh->dimensions == 1;
    size_t margin = is_line ? 0 : GHOSTS;
    Tiling *tiling = &mesh->tiling;
    /* Each row starts on a cache line. */
    mesh->stride = ((size_t)mesh->m + 2 * (size_t)GHOSTS + OVERRUN - 1) / OVERRUN * OVERRUN;
    mesh->tile_width = is_line ? TILE_PLACES : mesh->m;
    mesh->tile_height = is_line ? 1 : FLINT_MAX(GHOSTS, TILE_PLACES / (int)mesh->stride);
    tiling->origin = margin * mesh->stride + OVERRUN;
    tiling->size =
        tiling->origin + ((size_t)mesh->rows + margin) * mesh->stride + 2 * (size_t)OVERRUN;
    tiling->span = is_line ? TILE_PLACES : (size_t)mesh->tile_height * mesh->stride;
    tiling->count =
        (size_t)(mesh->m - 1) / (size_t)(is_line ? mesh->tile_width : mesh->tile_height) + 1;
    tiling->wraps = is_line;
}

bool mesh_init(Mesh *mesh, int m, int dimensions, const Coefficients *shape, Split split,
               prk_error *error)
{
    *mesh = (Mesh){.m = m,
                   .rows = dimensions == 2 ? m : 1,
                   .dimensions = dimensions,
                   .parts = shape->parts,
                   .split = split};
    lay_out(mesh);
    size_t size = mesh->tiling.size, row = dimensions == 2 ? mesh->stride : 0,
           faces = mesh->tiling.span + row + 2 * (size_t)OVERRUN;
    bool ok = (mesh->roles = allocate_large(size, sizeof(Role), error)) &&
              (mesh->handed_on = allocate_large((size_t)shape->stages * (size_t)shape->parts * row,
                                                sizeof(double), error));
    for (int d = 0; ok && d < dimensions; d++) {
        size_t lines = ((size_t)mesh->rows + 1) * OVERRUN;
        mesh->wind[d] = (Wind){allocate(lines, sizeof(double)), allocate(lines, sizeof(double))};
        ok = (mesh->flux[d] = allocate_large(faces, sizeof(double), error)) &&
             (mesh->owners[d] = allocate_large(size, 1, error));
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
    free(mesh->handed_on);
    pool_clear(&mesh->pool);
}

Box mesh_tile(const Mesh *mesh, size_t tile)
{
    int left = mesh->dimensions == 1 ? (int)tile * mesh->tile_width : 0,
        bottom = mesh->dimensions == 2 ? (int)tile * mesh->tile_height : 0;
    return (Box){left, FLINT_MIN(left + mesh->tile_width, mesh->m), bottom,
                 FLINT_MIN(bottom + mesh->tile_height, mesh->rows)};
}

/* WENO5 of a u with ε is a times WENO5 of u with ε/a². The kernels want three quarters of that. */
void mesh_set_wind(Mesh *mesh, int direction, int line, double velocity, double epsilon)
{
    size_t copies = direction == 0 ? OVERRUN : 1;
    for (size_t i = (size_t)line * copies; i < (size_t)(line + 1) * copies; i++) {
        mesh->wind[direction].speed[i] = velocity * mesh->m;
        mesh->wind[direction].epsilon[i] =
            velocity == 0 ? 1 : 0.75 * epsilon / (velocity * velocity);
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

static void find_cells(Mesh *mesh, size_t tile, int part)
{
    Region *region = mesh_region(mesh, tile, part);
    size_t start = tile_start(&mesh->tiling, tile),
           span = FLINT_MIN(mesh->tiling.span, mesh->tiling.size - start);
    for (size_t i = 0; i < span; i++) {
        size_t begin = i;
        while (i < span && writes(mesh, part, start + i))
            i++;
        region->size += i - begin;
        if (i > begin)
            *POOL_PUSH(&mesh->pool, region->cells, region->cell_count) = (Run){begin, i};
    }
}

/* The face that has this direction and lies before the cell (x, y). */
typedef struct {
    int direction, x, y;
    size_t cells[2], place; /* before and after it; and its place in the tile */
} Face;

static void add_face(Mesh *mesh, Region *region, const Face *face, bool is_foreign)
{
    int d = face->direction;
    const Wind *wind = &mesh->wind[d];
    size_t line = d == 0 ? (size_t)face->y * OVERRUN : (size_t)face->x, place = face->place;
    ptrdiff_t step = (d == 0 ? 1 : (ptrdiff_t)mesh->stride) * (wind->speed[line] >= 0 ? 1 : -1);
    FaceRun *last = region->face_count[d] ? &region->faces[d][region->face_count[d] - 1] : NULL;
    if (last && last->faces.end == place && last->step == step)
        last->faces.end++;
    else
        *POOL_PUSH(&mesh->pool, region->faces[d], region->face_count[d]) =
            (FaceRun){{place, place + 1}, step > 0 ? -step : 0, step,
                      wind->speed + line, wind->epsilon + line, d == 1};
    if (is_foreign)
        *POOL_PUSH(&mesh->pool, region->foreign[d], region->foreign_count[d]) = place;
}

/* Gives the face to the parts that write on either side of it. */
static void share_face(Mesh *mesh, size_t tile, const Face *face)
{
    unsigned parts =
        (unsigned)(mesh->roles[face->cells[0]].writes | mesh->roles[face->cells[1]].writes);
    for (; parts; parts &= parts - 1) {
        int part = __builtin_ctz(parts);
        add_face(mesh, mesh_region(mesh, tile, part), face,
                 mesh->split == SPLIT_FLUX &&
                     mesh->owners[face->direction][face->cells[1]] != part);
    }
}

static void add_seam(Mesh *mesh, size_t tile, const Face *face)
{
    const double *flux = mesh->flux[face->direction] + face->place;
    const size_t *cells = face->cells;
    if (mesh->roles[cells[0]].writes && mesh->roles[cells[1]].writes)
        seams_add(&mesh->seams[tile], &mesh->pool,
                  (Seam){.parts = {mesh->owners[0][cells[0]], mesh->owners[0][cells[1]]},
                         .cells = {cells[0], cells[1]},
                         .fluxes = {flux, flux}});
}

static void find_faces(Mesh *mesh, size_t tile, int direction)
{
    Box box = mesh_tile(mesh, tile);
    size_t start = tile_start(&mesh->tiling, tile), before = direction == 0 ? 1 : mesh->stride;
    for (int y = box.bottom + (direction == 1 && tile > 0); y < box.top + direction; y++) {
        for (int x = box.left; x < box.right + !direction; x++) {
            size_t after = mesh_index(mesh, x, y);
            Face face = {direction, x, y, {after - before, after}, after - start};
            if (mesh->tiling.wraps && x == 0 && mesh->split == SPLIT_REFLUX)
                face.cells[0] += (size_t)mesh->m;
            share_face(mesh, tile, &face);
            /* Two tiles of a line both have the face between them, and the second has the seam. */
            if (mesh->split == SPLIT_REFLUX && x < box.right)
                add_seam(mesh, tile, &face);
        }
    }
}

bool mesh_divide(Mesh *mesh, PartAt *part_at, const void *context)
{
    size_t tiles = mesh->tiling.count;
    if (!find_owners(mesh, part_at, context) && mesh->regions)
        return false;
    pool_clear(&mesh->pool);
    mesh->regions = pool_allocate(&mesh->pool, tiles * (size_t)mesh->parts, sizeof(Region));
    mesh->seams = pool_allocate(&mesh->pool, tiles, sizeof(Seams));
    find_writers(mesh);
    find_readers(mesh);
    for (size_t tile = 0; tile < tiles; tile++) {
        for (int k = 0; k < mesh->parts; k++)
            find_cells(mesh, tile, k);
        for (int d = 0; d < mesh->dimensions; d++)
            find_faces(mesh, tile, d);
    }
    return true;
}

void mesh_balance(Mesh *mesh, const Kernels *kernels, const Visit *visit, int part, double *out)
{
    const Region *region = mesh_region(mesh, visit->tile, part);
    double *across = mesh->flux[1];
    for (int d = 0; d < mesh->dimensions; d++)
        for (size_t n = 0; n < region->foreign_count[d]; n++)
            mesh->flux[d][region->foreign[d][n]] = 0;
    if (across) {
        double *row = mesh->handed_on + (size_t)(visit->stage * mesh->parts + part) * mesh->stride;
        if (visit->tile > 0)
            memcpy(across, row, mesh->stride * sizeof *row);
        memcpy(row, across + mesh->tiling.span, mesh->stride * sizeof *row);
    }
    kernels->balance(out, mesh->flux[0], across, mesh->stride, region->cells, region->cell_count);
}
