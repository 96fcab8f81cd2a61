#include "scheme/blocks.h"

static CellRow zeros(Reading *reading, size_t count, size_t place)
{
    CellRow row = {true, place, pool_allocate(&reading->pool, count, sizeof(Cell)), count};
    for (size_t j = 0; j < count; j++)
        row.cells[j].place = NO_PLACE;
    return row;
}

Draft *additive_draft(Reading *reading, const Draft *header, size_t parts, size_t stages,
                      bool embedded)
{
    if (stages > MAX_STAGES || parts * (stages + 2) * stages > MAX_ENTRIES) {
        TOO_MUCH(reading, header->place,
                 "the scheme has %zu stages in all; the limits are %d stages and %d entries",
                 stages, MAX_STAGES, MAX_ENTRIES);
        return NULL;
    }
    Draft *draft = pool_allocate(&reading->pool, 1, sizeof *draft);
    *draft = *header;
    draft->array_count = 0;
    draft->part_count = parts;
    draft->parts = pool_allocate(&reading->pool, parts, sizeof *draft->parts);
    for (DraftPart *part = draft->parts; part < draft->parts + parts; part++) {
        *part = (DraftPart){.place = header->place,
                            .rows = pool_allocate(&reading->pool, stages, sizeof(CellRow)),
                            .row_count = stages,
                            .b = zeros(reading, stages, header->place)};
        for (size_t i = 0; i < stages; i++)
            part->rows[i] = zeros(reading, stages, header->place);
        if (embedded)
            part->bhat = zeros(reading, stages, header->place);
    }
    return draft;
}

bool check_block(Reading *reading, const Draft *draft, const DraftArray *block, const char *name,
                 size_t rows, size_t columns)
{
    if (block->row_count != rows)
        return MISREAD(reading, block->place, "%s has %zu row%s, but needs %zu", name,
                       block->row_count, plural(block->row_count), rows);
    for (const CellRow *row = block->rows; row < block->rows + rows; row++)
        if (row->count > columns || (row->count < columns && !draft->short_rows))
            return MISREAD(reading, row->place, "this row of %s has %zu entr%s, but needs %zu",
                           name, row->count, row->count == 1 ? "y" : "ies", columns);
    return true;
}

/* Block (k, m) of A; for weights, k is 0. */
static bool place_block(Reading *reading, const Draft *draft, Draft *out, const size_t *starts,
                        int kind, size_t k, size_t m)
{
    const DraftArray *block = draft_array(draft, kind, (int)(k * MAX_PARTS + m));
    const char *name =
        kind == BLOCK_A
            ? pool_printf(&reading->pool, "block (%zu, %zu) of A", k + 1, m + 1)
            : pool_printf(&reading->pool, "%s of part %zu", kind == BLOCK_B ? "b" : "bhat", m + 1);
    size_t rows = kind == BLOCK_A ? starts[k + 1] - starts[k] : 1,
           first = kind == BLOCK_A ? starts[k] : starts[out->part_count] + (kind == BLOCK_BHAT);
    if (!block)
        return MISREAD(reading, draft->place, "%s is missing", name);
    if (!check_block(reading, draft, block, name, rows, starts[m + 1] - starts[m]))
        return false;
    for (size_t i = 0; i < rows; i++)
        memcpy(additive_row(out, m, first + i) + starts[m], block->rows[i].cells,
               block->rows[i].count * sizeof(Cell));
    return true;
}

/* The weights tell how many parts there are, and the stages of each. */
static size_t count_stages(Reading *reading, const Draft *draft, size_t *starts)
{
    size_t parts = 0;
    for (const DraftArray *b; (b = draft_array(draft, BLOCK_B, (int)parts)) && b->rows->count > 0;
         parts++)
        starts[parts + 1] = starts[parts] + b->rows->count;
    if (parts == 0)
        return MISREAD(reading, draft->place, "the weights b are missing");
    for (size_t n = 0; n < draft->array_count; n++)
        if ((size_t)FLINT_MAX(draft->arrays[n].power / MAX_PARTS,
                              draft->arrays[n].power % MAX_PARTS) >= parts)
            return MISREAD(reading, draft->arrays[n].place,
                           "b has weights for %zu part%s, and this array is for another", parts,
                           plural(parts));
    return parts;
}

Draft *blocks_side_by_side(Reading *reading, const Draft *draft)
{
    size_t starts[MAX_PARTS + 1] = {0}, parts = count_stages(reading, draft, starts);
    bool embedded = draft_array(draft, BLOCK_BHAT, 0) != NULL;
    Draft *out = parts ? additive_draft(reading, draft, parts, starts[parts], embedded) : NULL;
    bool ok = out != NULL;
    for (size_t m = 0; ok && m < parts; m++) {
        for (size_t k = 0; ok && k < parts; k++)
            ok = place_block(reading, draft, out, starts, BLOCK_A, k, m);
        ok = ok && place_block(reading, draft, out, starts, BLOCK_B, 0, m) &&
             (!embedded || place_block(reading, draft, out, starts, BLOCK_BHAT, 0, m));
    }
    return ok ? out : NULL;
}
