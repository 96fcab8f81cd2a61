#include "stepping/mesh.h"

/* The tiles of all stages should fit in the second-level cache. In two dimensions, more rows share
 * more work, but follow the edge of a part less closely. A stencil must not reach past the next
 * tile. */
enum { TILE_PLACES = 4096, MOST_TILE_ROWS = 12, FEWEST_TILE_ROWS = GHOSTS + 1 };

static void lay_out(Mesh *mesh)
{
    /* Each row starts on a cache line, and ends with room for ghost cells or an overrun. */
    int m = mesh->m, stride = (m + 2 * OVERRUN - 2) / OVERRUN * OVERRUN;
    size_t margin = mesh->dimensions == 2 ? GHOSTS * (size_t)stride : 0;
    Tiling *tiling = &mesh->tiling;
    mesh->stride = (size_t)stride;
    tiling->origin = margin + OVERRUN;
    tiling->size = (size_t)mesh->rows * mesh->stride + 2 * margin + 3 * (size_t)OVERRUN;
    tiling->wraps = mesh->dimensions == 1;
    if (mesh->dimensions == 1) {
        mesh->tile_length = FLINT_MIN(TILE_PLACES, stride);
        tiling->span = (size_t)mesh->tile_length;
    } else {
        mesh->tile_length =
            FLINT_MAX(FEWEST_TILE_ROWS, FLINT_MIN(TILE_PLACES / stride, MOST_TILE_ROWS));
        tiling->span = (size_t)mesh->tile_length * mesh->stride;
    }
    tiling->count = (size_t)(m - 1) / (size_t)mesh->tile_length + 1;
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
    int begin = (int)tile * mesh->tile_length, end = FLINT_MIN(begin + mesh->tile_length, mesh->m);
    return mesh->dimensions == 1 ? (Box){begin, end, 0, 1} : (Box){0, mesh->m, begin, end};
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

static void count_cells(Mesh *mesh, size_t tile)
{
    Box box = mesh_tile(mesh, tile);
    for (int y = box.bottom; y < box.top; y++)
        for (int x = box.left; x < box.right; x++)
            for (unsigned parts = mesh->roles[mesh_index(mesh, x, y)].writes; parts;
                 parts &= parts - 1)
                mesh_region(mesh, tile, __builtin_ctz(parts))->size++;
}

/* Lists the face before the cell (x, y) where it is foreign or a seam. Returns the parts that write
 * on either side of it. */
static unsigned note_face(Mesh *mesh, size_t tile, int direction, int x, int y)
{
    size_t after = mesh_index(mesh, x, y), before = after - (direction == 0 ? 1 : mesh->stride),
           place = after - tile_start(&mesh->tiling, tile);
    /* At the periodic ends, both parts compute the first face, so that its seam lies in one tile.
     */
    if (mesh->split == SPLIT_REFLUX && mesh->tiling.wraps && x == 0)
        before += (size_t)mesh->m;
    unsigned writers[] = {mesh->roles[before].writes, mesh->roles[after].writes};
    for (int k = 0; mesh->split == SPLIT_FLUX && k < mesh->parts; k++) {
        Region *region = mesh_region(mesh, tile, k);
        if ((writers[0] | writers[1]) >> k & 1 && mesh->owners[direction][after] != k)
            *POOL_PUSH(&mesh->pool, region->foreign[direction], region->foreign_count[direction]) =
                place;
    }
    /* Two tiles of a line both have the face between them, and the second has the seam. */
    bool is_next_tiles = mesh->dimensions == 1 && place == mesh->tiling.span;
    if (mesh->split == SPLIT_REFLUX && writers[0] && writers[1] && !is_next_tiles) {
        const double *flux = mesh->flux[direction] + place;
        seams_add(&mesh->seams[tile], &mesh->pool,
                  (Seam){.parts = {mesh->owners[0][before], mesh->owners[0][after]},
                         .cells = {before, after},
                         .fluxes = {flux, flux}});
    }
    return writers[0] | writers[1];
}

/* Gives the `depth` faces from (x, y) upwards to every part that needs one of them. */
static void add_faces(Mesh *mesh, size_t tile, int direction, int x, int y, int depth)
{
    unsigned parts = 0;
    for (int n = 0; n < depth; n++)
        parts |= note_face(mesh, tile, direction, x, y + n);
    size_t line = direction == 0 ? (size_t)y * OVERRUN : (size_t)x;
    Wind wind = {mesh->wind[direction].speed + line, mesh->wind[direction].epsilon + line};
    ptrdiff_t step = (direction == 0 ? 1 : (ptrdiff_t)mesh->stride) * (*wind.speed >= 0 ? 1 : -1);
    size_t first =
        mesh_index(mesh, x, step > 0 ? y : y + depth - 1) - tile_start(&mesh->tiling, tile);
    for (; parts; parts &= parts - 1) {
        Region *region = mesh_region(mesh, tile, __builtin_ctz(parts));
        size_t *count = &region->face_count[direction];
        FaceRun *last = *count ? &region->faces[direction][*count - 1] : NULL;
        if (last && last->faces.end == first && last->step == step)
            last->faces.end++;
        else
            *POOL_PUSH(&mesh->pool, region->faces[direction], *count) =
                (FaceRun){{first, first + 1}, step, depth, direction == 1, wind};
    }
}

static void find_faces(Mesh *mesh, size_t tile)
{
    Box box = mesh_tile(mesh, tile);
    for (int y = box.bottom; y < box.top; y++)
        for (int x = box.left; x <= box.right; x++)
            add_faces(mesh, tile, 0, x, y, 1);
    int lowest = box.bottom + (tile > 0);
    for (int x = 0; mesh->dimensions == 2 && x < mesh->m; x++)
        add_faces(mesh, tile, 1, x, lowest, box.top + 1 - lowest);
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
        count_cells(mesh, tile);
        find_faces(mesh, tile);
    }
    return true;
}

void mesh_complete_fluxes(Mesh *mesh, const Visit *visit, int part)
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
}
