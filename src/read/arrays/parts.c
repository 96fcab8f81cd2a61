#include "read/arrays/parts.h"

static bool has_own_weights(const Group *group, const Item *matrix)
{
    EACH_ITEM(item, group)
        if (item != matrix && is_made_of(item->name.key, matrix->name.tag, "b w") &&
            item->has_numbers)
            return true;
    return false;
}

/* Names such as "data" and "area" have an a at one end too. So a matrix must have weights under a
 * matching name, or be called A, perhaps with a part's mark or with further words. */
bool is_matrix(const Group *group, const Item *item)
{
    if (!item->name.tag || !is_free(item) || has_word(item->name.words, "diagonal diag predictor"))
        return false;
    /* Steppers keep the matrix times the step as aa = h*a. */
    if (same(item->name.key, "aa") && !item->has_numbers)
        return false;
    bool is_plain = common_tag(group->program, "", item->name.tag) || is_called_matrix(item->name);
    int rank = rank_of(item->value);
    bool may_have_rows =
        rank == 2 || rank == 3 || (item->value->kind == VALUE_UNKNOWN && item->value->count > 0);
    return (is_plain && may_have_rows) || has_own_weights(group, item);
}

/* In a script, A_left and A_right are parts too, but A_heun and A_rk4 are not. */
static bool may_be_parts(const Group *group, const Item *first, const Item *item)
{
    static const char methods[] = "euler heun midpoint ralston kutta rk gauss radau lobatto ssp "
                                  "trap bogacki dormand fehlberg 2 3 4 5";
    return !is_in(group->program, C_FAMILY | RUST) && *first->name.key == 'a' &&
           *item->name.key == 'a' && !has_piece(first->name.words, methods) &&
           !has_piece(item->name.words, methods);
}

static void add_part(Scheme *scheme, Item *matrix)
{
    size_t k = scheme->count++;
    for (int mine, other;
         k > 0 && span_get_int(span_of(matrix->name.tag), 0, 99, &mine) &&
         span_get_int(span_of(scheme->parts[k - 1].a->name.tag), 0, 99, &other) && mine < other;
         k--)
        scheme->parts[k] = scheme->parts[k - 1];
    scheme->parts[k] = (Part){scheme->group, .a = matrix};
    matrix->is_used = true;
}

Scheme gather_parts(Group *group, Item *first)
{
    Scheme scheme = {.group = group, .tag = first->name.tag};
    add_part(&scheme, first);
    EACH_ITEM(item, group) {
        if (item <= first || group->program->reading->options->apart || scheme.count == MAX_PARTS ||
            !is_matrix(group, item))
            continue;
        const char *shared = same(first->name.tag, item->name.tag)
                                 ? NULL
                                 : common_tag(group->program, first->name.tag, item->name.tag);
        bool differs = item->matrix->count != first->matrix->count;
        /* A1 and A2 of different sizes are two methods. */
        bool is_other_method = differs && is_digit(*item->name.tag) && !item->value->is_open &&
                               is_list(item->value) && is_list(first->value);
        bool is_part = shared ? !is_other_method : !differs && may_be_parts(group, first, item);
        if (!is_part)
            continue;
        if (!shared)
            ASSUME(group, "parts_joined", item->place,
                   "%.40s and %.40s were taken as parts of one scheme; --apart separates them",
                   first->spelling, item->spelling);
        scheme.tag = shared ? shared : "";
        add_part(&scheme, item);
    }
    return scheme;
}

/* Beside a matrix with no weights, a triangle of any name is a second part if its rows have the
 * same sums. If they do not, its role is unclear, and the scheme is refused. */
bool look_for_partner(Scheme *scheme)
{
    Group *group = scheme->group;
    const Value *first = scheme->parts->a->value;
    if (scheme->parts->b || group->program->reading->options->apart)
        return true;
    EACH_ITEM(item, group) {
        if (scheme->count == MAX_PARTS || !is_free(item) || item->name.tag ||
            !is_square(item->value, first->count) || !is_lower_triangular(item->value))
            continue;
        size_t agreeing = 0;
        for (size_t i = 0; i < first->count; i++)
            agreeing += sums_to(sum_of(item->value->items[i]), sum_of(first->items[i]));
        if (agreeing + 1 < first->count)
            return refuse_as_unclear(
                group, PHRASE(group->program, "it is not clear what %.40s is", item->spelling));
        ASSUME(group, "parts_joined", item->place, "%.40s was taken as a second part beside %.40s",
               item->spelling, scheme->parts->a->spelling);
        item->name.tag = item->name.key;
        add_part(scheme, item);
        scheme->parts[scheme->count - 1].c = scheme->parts->c;
    }
    return true;
}
