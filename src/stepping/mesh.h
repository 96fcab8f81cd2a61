/* A uniform grid in one or two dimensions, divided among the parts. */
#ifndef STEPPING_MESH_H
#define STEPPING_MESH_H

#include "stepping/stepper.h"

enum { GHOSTS = 3 };

/* The wind on the lines of one direction. It is constant along each line. */
typedef struct {
    double *speed, *epsilon; /* as a FaceRun needs them */
} Wind;

/* What one part computes. */
typedef struct {
    Run *cells;
    size_t cell_count, size; /* the runs, and the cells in them */
    FaceRun *faces[2];       /* all the faces of those cells, by direction */
    size_t face_count[2];
    size_t *foreign[2]; /* those of them whose flux belongs to another part */
    size_t foreign_count[2];
} Region;

/* One dimension is periodic. */
typedef struct {
    int m, rows, dimensions, parts;
    Split split;
    size_t stride, origin, size;
    double *flux[2];
    Wind wind[2];
    Role *roles;
    unsigned char *owners[2]; /* of the cells; or of the faces, by direction */
    Pool pool;
    Region regions[MAX_PARTS];
    Seams seams;
} Mesh;

static inline size_t mesh_index(const Mesh *mesh, int x, int y)
{
    return (size_t)((ptrdiff_t)mesh->origin + y * (ptrdiff_t)mesh->stride + x);
}

static inline double cell_centre(int m, int x)
{
    return (x + 0.5) / m;
}

bool mesh_init(Mesh *mesh, int m, int dimensions, int parts, Split split, prk_error *error);
void mesh_clear(Mesh *mesh);

/* For WENO5 applied to velocity × u with this ε. */
void mesh_set_wind(Mesh *mesh, int direction, int line, double velocity, double epsilon);

/* The part at a point, whose coordinates count half cells: a centre has odd ones. */
typedef int PartAt(const void *context, int x, int y);

/* Finds the regions, the roles and the seams. False if they are as they were. */
bool mesh_divide(Mesh *mesh, PartAt *part_at, const void *context);

/* Turns the fluxes on a part's faces into its F_k. */
void mesh_balance(Mesh *mesh, const Kernels *kernels, int part, double *out);

#endif
