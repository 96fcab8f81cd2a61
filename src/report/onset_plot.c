#include "report/onset_plot.h"

#include "numeric/onset.h"

/* Less growth than this is rounding, and no growth has no logarithm. */
#define LEAST_GROWTH 1e-12

static const char *label_of(Plot *plot, const Limit *limit)
{
    return pool_printf(plot->pool, "%s: %.4g", limit->shown.operator_name, limit->shown.stable_nu);
}

static void add_growth(Plot *plot, const Limits *limits, const Onset *onsets, size_t count)
{
    Panel *panel = plot_add_panel(plot, "growth in a step", is_on_mesh(limits->rows) ? "ν" : "Δt",
                                  "spectral radius − 1");
    panel->log_y = true;
    for (size_t n = 0; n < count; n++) {
        if (onsets[n].count > 0)
            plot_add_series(plot, label_of(plot, &limits->rows[n]), STYLE_LINE, n);
        for (size_t i = 0; i < onsets[n].count; i++)
            plot_add_point(plot, onsets[n].samples[i].step,
                           fmax(onsets[n].samples[i].radius - 1, LEAST_GROWTH));
    }
}

static void add_interfaces(Plot *plot, const NestedMesh *mesh)
{
    plot_add_series(plot, "interfaces", STYLE_GUIDE, 0);
    for (int face = end_of_region(mesh->levels, mesh->m, 0); face < mesh->m;
         face = end_of_region(mesh->levels, mesh->m, face)) {
        plot_add_point(plot, (double)face / mesh->m, 0);
        plot_add_point(plot, (double)face / mesh->m, 1);
        plot_add_point(plot, (double)face / mesh->m, NAN);
    }
}

static void add_modes(Plot *plot, const Limits *limits, const Onset *onsets, size_t count)
{
    bool on_mesh = is_on_mesh(limits->rows);
    Panel *panel =
        plot_add_panel(plot, "the mode that grows first",
                       on_mesh ? "{/:Italic x} (cell / {/:Italic m})" : "unknown", "size");
    panel->high.y = 1.05;
    for (size_t n = 0; n < count; n++) {
        if (onsets[n].mode)
            plot_add_series(plot, label_of(plot, &limits->rows[n]), STYLE_LINE, n);
        for (size_t i = 0; i < onsets[n].places; i++)
            plot_add_point(plot,
                           on_mesh ? ((double)i + 0.5) / (double)onsets[n].places : (double)i + 1,
                           onsets[n].mode[i]);
    }
    if (limits->rows->mesh.levels > 1)
        add_interfaces(plot, &limits->rows->mesh);
}

void add_onset_panels(Plot *plot, const Limits *limits)
{
    Onset onsets[NAMED_OPERATORS + 1];
    size_t count = operator_count(limits);
    bool has_growth = false, has_mode = false;
    for (size_t n = 0; n < count; n++) {
        onsets[n] = find_onset(limits, &limits->rows[n], plot->pool);
        has_growth = has_growth || onsets[n].count > 0;
        has_mode = has_mode || onsets[n].mode;
    }
    if (!has_growth)
        return;
    add_growth(plot, limits, onsets, count);
    if (has_mode)
        add_modes(plot, limits, onsets, count);
    plot_add_note(plot, pool_copy(plot->pool, limits->job.analysis->tableau->name));
    plot_add_note(plot, "The legend gives the limits. Growth below 1e-12 is drawn at that level.");
}
