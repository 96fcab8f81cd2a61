/* Lists the catalogue. */
#include "read/catalogue.h"
#include "document/format.h"
#include "report/data.h"
#include "scheme/runge_kutta.h"
#include "write/csv.h"

#include "base/json_out.h"

#include <prk/report.h>

static void add_json_line(Text *out, const CatalogueEntry *entry, const prk_tableau *tableau)
{
    json_open(out, NULL, '{');
    json_string(out, "name", entry->name);
    json_string(out, "family", entry->folder);
    json_string(out, "type", prk_tableau_type(tableau));
    json_count(out, "parts", tableau->written.parts);
    json_count(out, "stages", tableau->written.stages);
    json_string(out, "source", tableau->draft->credit);
    json_claims(out, &tableau->draft->claims);
    text_add(out, "}\n");
}

static const char *claimed_order(Document *document, const Claims *claims)
{
    const PartList *of = claims->of;
    if (of[CLAIM_SEPARABLE_ORDER].count > 0)
        return pool_printf(&document->pool, "%d, separable", of[CLAIM_SEPARABLE_ORDER].values[0]);
    return pool_printf(&document->pool, of[CLAIM_EMBEDDED_ORDER].count ? "%d(%d)" : "%d",
                       of[CLAIM_ORDER].values[0], of[CLAIM_EMBEDDED_ORDER].values[0]);
}

/* A source is "authors; where the numbers were read". A folder holds only tableaux, or none. */
static void add_row(Document *document, const CatalogueEntry *entry, const prk_tableau *tableau)
{
    const char *credit = tableau->draft->credit;
    bool has_type = !same(prk_tableau_type(tableau), RUNGE_KUTTA.name);
    if (entry == CATALOGUE || !same(entry->folder, entry[-1].folder)) {
        add_heading(document, 2, "%s", entry->folder);
        add_table(document, has_type ? "llrrll" : "lrrll",
                  has_type ? "name|type|parts|stages|order|source"
                           : "name|parts|stages|order|source");
    }
    add_cell(document, "%s", entry->name);
    if (has_type)
        add_cell(document, "%s", prk_tableau_type(tableau));
    add_cell(document, "%d", tableau->written.parts);
    add_cell(document, "%d", tableau->written.stages);
    add_cell(document, "%s", claimed_order(document, &tableau->draft->claims));
    add_cell(document, "%.*s", (int)strcspn(credit, ";"), credit);
}

prk_status prk_catalogue_write(char **text, prk_format format, const prk_options *options,
                               prk_error *error)
{
    Document document = {0};
    Text out = {0};
    if (format == PRK_FORMAT_CSV)
        text_add(&out, "name,parts,stages,family,source,type");
    for (const CatalogueEntry *entry = CATALOGUE; entry < CATALOGUE + CATALOGUE_SIZE; entry++) {
        prk_tableau *tableau = catalogue_open(entry->name);
        if (format == PRK_FORMAT_JSON) {
            add_json_line(&out, entry, tableau);
        } else if (format == PRK_FORMAT_CSV) {
            csv_add_row(&out, entry->name,
                        (const double[]){tableau->written.parts, tableau->written.stages}, 2);
            text_printf(&out, ",%s,", entry->folder);
            csv_add_text(&out, tableau->draft->credit);
            text_printf(&out, ",%s", prk_tableau_type(tableau));
        } else {
            add_row(&document, entry, tableau);
        }
        prk_tableau_free(tableau);
    }
    if (format == PRK_FORMAT_CSV)
        text_add_char(&out, '\n');
    return out.length > 0 ? release_text(text, &out, error)
                          : write_document(text, &document, format, options, error);
}
