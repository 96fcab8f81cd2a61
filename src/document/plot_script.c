#include "document/plot_script.h"
#include "document/plot.h"

/* Sizes in points. Each panel has margins for its labels, and the legend has its own rows. */
enum {
    WIDE_PANEL = 420,
    PANEL = 300,
    PANEL_HEIGHT = 250,
    LEFT = 66,
    RIGHT = 16,
    TOP = 26,
    BOTTOM = 44,
    LEGEND_ROW = 16,
    LEGEND_SAMPLE = 46,
    MOST_COLUMNS = 3,
    LONGEST_LABEL = 40,
    LONGEST_NOTE = 140
};

typedef struct {
    Text *out;
    const Plot *plot;
    const char *data_file;
    size_t columns, panel_width, width, height, legend_height, legend_columns, legend_cell;
    const Series **legend;
    size_t legend_count, block;
} Script;

static void add_label(Text *out, const char *text, size_t longest)
{
    Text shown = {0};
    size_t length = utf8_prefix(text, longest);
    text_printf(&shown, "%.*s%s", (int)length, text, text[length] ? "…" : "");
    /* gnuplot's SVG passes an entity such as &lt; through, and cannot start a string with a quote.
     * A word joiner, which has no width, stops both. */
    text_add(out, "'");
    for (const char *c = text_string(&shown); *c; c++)
        text_printf(out, *c == '\'' ? "\u2060''" : is_one_of(*c, "&\\") ? "%c\u2060" : "%c", *c);
    text_add(out, "' noenhanced");
    text_clear(&shown);
}

static void add_style(Text *out, const Series *series)
{
    static const char *const colours[] = {"0072b2", "d55e00", "009e73", "cc79a7",
                                          "000000", "e69f00", "56b4e9"};
    static const int markers[] = {6, 4, 12, 8, 3, 10, 7, 5};
    const char *colour = colours[series->look % COUNT_OF(colours)];
    if (series->style == STYLE_MARKERS)
        text_printf(out, " with linespoints lc '#%s' lw 1.4 pt %d ps marker", colour,
                    markers[series->look % COUNT_OF(markers)]);
    else if (series->style == STYLE_LINE)
        text_printf(out, " with lines lc '#%s' lw 1.6 dt %zu", colour, series->look % 5 + 1);
    else
        text_add(out, series->style == STYLE_GUIDE ? " with lines lc '#444444' lw 1.2 dt (8,5)"
                                                   : " with lines lc '#b9d7ea' lw 1.6");
}

static void lay_out(Script *script)
{
    const Plot *plot = script->plot;
    size_t longest = 0;
    for (const Panel *panel = plot->panels; panel != END_OF(plot->panels, plot->count); panel++) {
        for (const Series *series = panel->series; series != END_OF(panel->series, panel->count);
             series++) {
            size_t i = 0;
            while (series->label && i < script->legend_count &&
                   !(same(script->legend[i]->label, series->label) &&
                     script->legend[i]->look == series->look))
                i++;
            if (!series->label || i < script->legend_count)
                continue;
            script->legend =
                pool_make_room(plot->pool, script->legend, script->legend_count, sizeof(Series *));
            script->legend[script->legend_count++] = series;
            longest = FLINT_MAX(longest, FLINT_MIN(utf8_width(series->label), LONGEST_LABEL));
        }
    }
    script->columns = plot->count == 4 ? 2 : FLINT_MAX(1, FLINT_MIN(plot->count, MOST_COLUMNS));
    script->panel_width = script->columns == 1 ? WIDE_PANEL : PANEL;
    if (plot->count > 0 && plot->panels->equal_scales)
        script->panel_width = LEFT + PANEL_HEIGHT - TOP - BOTTOM + RIGHT;
    script->width = script->columns * script->panel_width;
    script->legend_cell = FLINT_MIN(7 * longest + LEGEND_SAMPLE, script->width - RIGHT);
    script->legend_columns = FLINT_MAX(
        1, FLINT_MIN(script->legend_count, (script->width - RIGHT) / script->legend_cell));
    script->legend_height =
        (script->legend_count + script->legend_columns - 1) / script->legend_columns * LEGEND_ROW +
        (script->legend_count ? 10 : 0) + plot->note_count * LEGEND_ROW;
    script->height = (plot->count + script->columns - 1) / script->columns * PANEL_HEIGHT +
                     script->legend_height;
}

static void add_terminal(const Script *script, const char *extension)
{
    size_t w = script->width, h = script->height;
    if (same_ignoring_case(extension, "svg"))
        text_printf(script->out,
                    "set terminal svg size %zu,%zu font 'sans-serif,13' background "
                    "'#ffffff'\nmarker = 0.8\n",
                    w * 6 / 5, h * 6 / 5);
    else if (same_ignoring_case(extension, "pdf"))
        text_printf(script->out,
                    "set terminal pdfcairo size %.2fin,%.2fin font 'sans,13'\nmarker = 0.6\n",
                    (double)w / 72, (double)h / 72);
    else
        text_printf(script->out,
                    "set terminal pngcairo size %zu,%zu font 'sans,24' linewidth 3\nmarker = 2.8\n",
                    3 * w, 3 * h);
}

static void extend_range(const Panel *panel, Point *low, Point *high)
{
    for (const Series *series = panel->series; series != END_OF(panel->series, panel->count);
         series++) {
        for (const Point *point = series->points; point != END_OF(series->points, series->count);
             point++) {
            if (!point_is_drawn(panel, *point))
                continue;
            *low = (Point){fmin(low->x, point->x), fmin(low->y, point->y)};
            *high = (Point){fmax(high->x, point->x), fmax(high->y, point->y)};
        }
    }
}

/* 1, 2 or 5 times a power of ten, for six intervals at most: more would crowd a small panel. */
static double tick_step(double span)
{
    double power = pow(10, floor(log10(span / 6))), ratio = span / 6 / power;
    return power * (ratio <= 1 ? 1 : ratio <= 2 ? 2 : ratio <= 5 ? 5 : 10);
}

typedef enum { SCALE_LINEAR, SCALE_LOG, SCALE_DECADES /* labelled in powers of ten */ } Scale;

/* Leaves a little air around the data, and never an empty range. */
static void add_axis(Text *out, char axis, Scale scale, double low, double high, bool is_given)
{
    bool logarithmic = scale != SCALE_LINEAR;
    if (low > high)
        low = high = 1;
    double span = logarithmic ? log10(high) - log10(low) : high - low;
    double air = is_given ? 0
                 : logarithmic
                     ? fmax(fmin(0.06 * span, 3), scale == SCALE_DECADES ? 0.55 - span / 2 : 0.03)
                 : span > 1e-9 * fabs(high) ? 0.05 * span
                                            : 0.1 * fabs(high) + 1e-3;
    text_printf(out, "%sset logscale %c\n", logarithmic ? "" : "un", axis);
    if (logarithmic)
        text_printf(out, "set %ctics autofreq nomirror\n", axis);
    else
        text_printf(out, "set %ctics %g nomirror\n", axis, tick_step(span + 2 * air));
    text_printf(out, "set %crange [%.6e:%.6e]\n", axis,
                logarithmic ? low / pow(10, air) : low - air,
                logarithmic ? high * pow(10, air) : high + air);
    text_printf(out, "set format %c '%s'\n", axis, scale == SCALE_DECADES ? "10^{%L}" : "%h");
}

static void add_axes(const Script *script, const Panel *panel)
{
    Point low = {INFINITY, INFINITY}, high = {-INFINITY, -INFINITY};
    bool x_given = panel->low.x < panel->high.x, y_given = panel->low.y < panel->high.y;
    extend_range(panel, &low, &high);
    Scale x_scale = !panel->log_x            ? SCALE_LINEAR
                    : panel->ticks_at_points ? SCALE_LOG
                                             : SCALE_DECADES;
    add_axis(script->out, 'x', x_scale, x_given ? panel->low.x : low.x,
             x_given ? panel->high.x : high.x, x_given);
    for (size_t i = 0; script->plot->share_y && i < script->plot->count; i++)
        extend_range(&script->plot->panels[i], &low, &high);
    add_axis(script->out, 'y', panel->log_y ? SCALE_DECADES : SCALE_LINEAR,
             y_given ? panel->low.y : low.y, y_given ? panel->high.y : high.y, y_given);
    size_t count = panel->ticks_at_points && panel->count > 0 ? panel->series->count : 0;
    for (size_t i = 0, step = count / 8 + 1; i < count; i += step)
        text_printf(script->out, "%s%.10g%s", i ? ", " : "set xtics (", panel->series->points[i].x,
                    i + step >= count ? ")\n" : "");
    text_printf(script->out, "set xlabel '%s' offset 0,0.4\nset ylabel '%s' offset 0.5,0\n",
                panel->x_label, panel->y_label);
}

static void add_frame(const Script *script, const Panel *panel, size_t index)
{
    size_t left = index % script->columns * script->panel_width,
           top = script->height - index / script->columns * PANEL_HEIGHT;
    size_t right = left + script->panel_width - RIGHT;
    double w = (double)script->width, h = (double)script->height;
    text_printf(script->out,
                "\nset lmargin at screen %.4f\nset rmargin at screen %.4f\nset tmargin at screen "
                "%.4f\nset bmargin at screen %.4f\nset title ",
                (double)(left + LEFT) / w, (double)right / w, (double)(top - TOP) / h,
                (double)(top - PANEL_HEIGHT + BOTTOM) / h);
    add_label(script->out, panel->title, LONGEST_LABEL);
    text_add(script->out, " offset 0,-0.6\nunset arrow\nunset label\n");
    if (panel->mark_x == 0)
        return;
    text_printf(script->out,
                "set arrow from first %.10g, graph 0 to first %.10g, graph 1 nohead dt (3,4) lc "
                "'#444444'\n",
                panel->mark_x, panel->mark_x);
    text_add(script->out, "set label ");
    add_label(script->out, panel->mark_label, LONGEST_LABEL);
    text_printf(script->out, " at first %.10g, graph 0.93 right offset -0.6,0\n", panel->mark_x);
}

static bool has_points(const Panel *panel, const Series *series)
{
    for (size_t i = 0; i < series->count; i++)
        if (point_is_drawn(panel, series->points[i]))
            return true;
    return false;
}

static void add_curves(Script *script, const Panel *panel)
{
    text_add(script->out, "plot NaN notitle");
    for (const Series *series = panel->series; series != END_OF(panel->series, panel->count);
         series++) {
        if (!has_points(panel, series))
            continue;
        text_printf(script->out, ", \\\n    %s index %zu using 1:2",
                    script->data_file ? "data" : "$data", script->block++);
        add_style(script->out, series);
        text_add(script->out, " notitle");
    }
    text_add_char(script->out, '\n');
}

/* Each entry is drawn by hand, since a key's spacing differs from terminal to terminal. */
static void add_legend(const Script *script)
{
    if (script->legend_count == 0)
        return;
    Text *out = script->out;
    size_t cell = script->legend_cell,
           start = (script->width - cell * script->legend_columns) / 2 + RIGHT;
    text_printf(out,
                "\nreset\nunset border\nunset tics\nunset key\nset margins 0,0,0,0\nset xrange "
                "[0:%zu]\nset yrange [0:%zu]\n",
                script->width, script->height);
    for (size_t i = 0; i < script->plot->note_count; i++) {
        text_add(out, "set label ");
        add_label(out, script->plot->notes[i], LONGEST_NOTE);
        text_printf(out, " at %d,%zu left\n", RIGHT,
                    (script->plot->note_count - i) * LEGEND_ROW - 4);
    }
    Text samples = {0};
    for (size_t i = 0; i < script->legend_count; i++) {
        size_t x = start + i % script->legend_columns * cell,
               y = script->legend_height - 12 - i / script->legend_columns * LEGEND_ROW;
        text_add(out, "set label ");
        add_label(out, script->legend[i]->label, LONGEST_LABEL);
        text_printf(out, " at %zu,%zu left\n", x + 32, y);
        text_printf(&samples, ", \\\n    '+' every ::0::2 using (%zu+12*$0):(%zu)", x, y);
        add_style(&samples, script->legend[i]);
    }
    text_printf(out, "plot NaN%s\n", samples.data);
    text_clear(&samples);
}

void plot_data(Text *data, const Plot *plot)
{
    for (const Panel *panel = plot->panels; panel != END_OF(plot->panels, plot->count); panel++) {
        for (const Series *series = panel->series; series != END_OF(panel->series, panel->count);
             series++) {
            if (!has_points(panel, series))
                continue;
            bool broken = true;
            text_printf(data, "# %s%s%s\n", panel->title, series->label ? ": " : "",
                        series->label ? series->label : "");
            for (const Point *point = series->points;
                 point != END_OF(series->points, series->count); point++) {
                bool drawn = point_is_drawn(panel, *point);
                if (drawn)
                    text_printf(data, "%.8g %.8g\n", point->x, point->y);
                else if (!broken)
                    text_add_char(data, '\n');
                broken = !drawn;
            }
            text_add(data, broken ? "\n" : "\n\n");
        }
    }
}

static void add_file_name(Text *out, const char *before, const char *name)
{
    text_add(out, before);
    text_add_quoted(out, name, '\'');
    text_add_char(out, '\n');
}

void plot_script(Text *out, const Plot *plot, const char *extension, const char *data_file,
                 const char *image_file)
{
    Script script = {.out = out, .plot = plot, .data_file = data_file};
    lay_out(&script);
    text_add(out, "# Written by prk. Run it with gnuplot, in its own folder.\nset encoding utf8\n");
    add_terminal(&script, extension);
    if (data_file) {
        add_file_name(out, "set output ", image_file);
        add_file_name(out, "data = ", data_file);
    } else {
        text_add(out, "$data << END\n");
        plot_data(out, plot);
        text_add(out, "END\n");
    }
    text_add(out, "set multiplot\nunset key\nset minussign\nset grid lc '#dddddd' lt 1 lw 0.5\n");
    for (size_t i = 0; i < plot->count; i++) {
        add_frame(&script, &plot->panels[i], i);
        add_axes(&script, &plot->panels[i]);
        add_curves(&script, &plot->panels[i]);
    }
    add_legend(&script);
    text_add(out, "unset multiplot\nunset output\n");
}
