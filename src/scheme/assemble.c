#include "scheme/assemble.h"

#include "base/files.h"
#include "scheme/entries.h"
#include "scheme/names.h"
#include "scheme/shape.h"
#include "scheme/storage.h"
#include "scheme/values.h"

static void gather_cells(prk_tableau *tableau)
{
    const Coefficients *shape = &tableau->written;
    Cell *cell = tableau->cells = allocate(entry_count(shape), sizeof(Cell));
    for (Array array = {0}; next_array(shape, &array);) {
        const CellRow *rows = draft_rows(tableau->draft, array);
        for (const CellRow *row = rows; row < rows + array.rows; row++)
            for (size_t j = 0; j < (size_t)shape->stages; j++)
                *cell++ = j < row->count ? row->cells[j] : (Cell){.place = row->place};
    }
}

static bool check_values(const prk_tableau *tableau)
{
    Fault fault = coefficients_fault(&tableau->written);
    return !fault.cause ||
           MISREAD(tableau->reading, tableau->cells[fault.entry].place, "%s", fault.cause);
}

/* Every command shows this warning. A verdict says more. */
static void warn_of_leaks(const prk_tableau *tableau)
{
    if (tableau->leak_count == 0)
        return;
    Entries entries = entries_of(tableau, tableau->reading->options);
    for (const Leak *leak = tableau->leaks; leak < tableau->leaks + tableau->leak_count; leak++) {
        if (!leak_is_fault(&entries, leak))
            continue;
        reading_warn(tableau->reading, tableau->draft, "constants_lost", leak->place,
                     "constants are lost here, which the Butcher tableau and all that comes from "
                     "it do not show");
        return;
    }
}

prk_tableau *tableau_assemble(Reading *reading, Draft *draft)
{
    Coefficients shape;
    bool is_form = is_storage_form(draft->family);
    if (is_form && !(draft_resolve(reading, draft) && storage_prepare(reading, draft)))
        return NULL;
    if (!draft_shape(&shape, reading, draft) || !draft_resolve(reading, draft))
        return NULL;
    prk_tableau *tableau = allocate(1, sizeof *tableau);
    tableau->reading = reading;
    tableau->draft = draft;
    tableau->name = draft->name ? draft->name : path_stem(&reading->pool, reading->source.label);
    tableau->written = shape;
    tableau->shown = allocate(1, sizeof *tableau->shown);
    pthread_mutex_init(&tableau->shown->lock, NULL);
    gather_cells(tableau);
    if (!tableau_evaluate(tableau) || !check_values(tableau)) {
        prk_tableau_free(tableau);
        return NULL;
    }
    tableau = is_form ? storage_tableau(tableau) : tableau;
    if (tableau)
        warn_of_leaks(tableau);
    return tableau;
}
