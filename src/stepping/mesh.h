/* A uniform grid in one or two dimensions, divided among the parts. */
#ifndef STEPPING_MESH_H
#define STEPPING_MESH_H

#include "stepping/stepper.h"

enum { GHOSTS = 3 };

/* What one part computes on one tile. Places count from the tile's start. */
typedef struct {
    size_t size;       /* its cells */
    FaceRun *faces[2]; /* the faces of its cells, by direction */
    size_t face_count[2];
    size_t *foreign[2]; /* those of them whose flux belongs to another part */
    size_t foreign_count[2];
} Region;

/* One dimension is periodic, and a tile is a piece of the line. In two, a tile is a few rows. The
 * faces between two tiles of rows belong to the first, which hands their fluxes on. */
typedef struct {
    int m, rows, dimensions, parts;
    Split split;
    size_t stride;
    Tiling tiling;
    int tile_length;   /* in cells, or in rows */
    double *flux[2];   /* of one tile */
    double *handed_on; /* a row of fluxes for each stage and part */
    Wind wind[2];      /* by direction; it is constant along each line */
    Role *roles;
    unsigned char *owners[2]; /* of the cells; or of the faces, by direction */
    Pool pool;
    Region *regions; /* by tile, then by part */
    Seams *seams;    /* by tile */
} Mesh;

/* The cells with x from left to right − 1, and y from bottom to top − 1. */
typedef struct {
    int left, right, bottom, top;
} Box;

static inline size_t mesh_index(const Mesh *mesh, int x, int y)
{
    return (size_t)((ptrdiff_t)mesh->tiling.origin + y * (ptrdiff_t)mesh->stride + x);
}

static inline Region *mesh_region(const Mesh *mesh, size_t tile, int part)
{
    return &mesh->regions[tile * (size_t)mesh->parts + (size_t)part];
}

static inline double cell_centre(int m, int x)
{
    return (x + 0.5) / m;
}

bool mesh_init(Mesh *mesh, int m, int dimensions, const Coefficients *shape, Split split,
               prk_error *error);
void mesh_clear(Mesh *mesh);

Box mesh_tile(const Mesh *mesh, size_t tile);

/* For WENO5 applied to velocity × u with this ε. */
void mesh_set_wind(Mesh *mesh, int direction, int line, double velocity, double epsilon);

/* The part at a point, whose coordinates count half cells: a centre has odd ones. */
typedef int PartAt(const void *context, int x, int y);

/* Finds the regions, the roles and the seams. False if they are as they were. */
bool mesh_divide(Mesh *mesh, PartAt *part_at, const void *context);

/* Completes the stored fluxes of a part on a tile: it drops those of other parts, and takes over
 * those of the tile before. */
void mesh_complete_fluxes(Mesh *mesh, const Visit *visit, int part);

#endif
