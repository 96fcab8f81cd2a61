#include "read/code/roles.h"
#include "number/enclose.h"
#include "read/code/arithmetic.h"
#include "read/code/butcher.h"

/* The matrices of one scheme. */
typedef struct {
    Group *group;
    const char *tag; /* what their tags share */
    PartArrays parts[MAX_PARTS];
    size_t count;
} Scheme;

typedef enum {
    ROLE_B,
    ROLE_ERROR,
    ROLE_BHAT,
    ROLE_EITHER,
    ROLE_C,
    ROLE_DIAGONAL,
    ROLE_DENSE,
    ROLE_DENSE_CONSTANT
} Role;

/* An array has a role if its key is a matrix's tag with a stem and a mark. The earlier rows win. */
static const struct {
    Role role;
    const char *stems, *marks;
} SPELLINGS[] = {{ROLE_B, "b w", NULL},
                 {ROLE_C, "c", NULL},
                 {ROLE_DIAGONAL, "a", "diagonal diag"},
                 {ROLE_BHAT, "b w", "hat star embedded embedding embed emb low alt"},
                 {ROLE_ERROR, "b w", "error err diff"},
                 {ROLE_ERROR, "e error err", NULL},
                 {ROLE_EITHER, "b", "tilde 2 e"},
                 {ROLE_B, "b", "1"},
                 {ROLE_EITHER, "d", NULL},
                 {ROLE_DENSE, "b", "interp dense"},
                 {ROLE_DENSE, "dense p", NULL},
                 {ROLE_DENSE_CONSTANT, "denseconstant", NULL}};

static Value *vector_of(const Group *group, const Item *item)
{
    return squeezed(group->program, item->value, 1);
}

static size_t height_of(const Group *group, const Item *item)
{
    return squeezed(group->program, item->value, 2)->count;
}

static Item **slot_of(PartArrays *part, Role role)
{
    Item **slots[] = {&part->b, &part->bhat,     &part->bhat,  &part->bhat,
                      &part->c, &part->diagonal, &part->dense, &part->dense_constant};
    return slots[role];
}

/* Weights sum to 1, and error weights to 0. A lone d or e may as well be something else. */
static bool fits(const Group *group, const Item *item, size_t spelling)
{
    Role role = SPELLINGS[spelling].role;
    const Value *vector = vector_of(group, item);
    if (item->is_stale && (role != ROLE_B || rank_of(vector) != 1))
        return false;
    if (role == ROLE_DENSE)
        return rank_of(item->value) == 2 && (rank_of(vector) == 2 || has_word(item->name, "dense"));
    if (role == ROLE_B || !is_list(vector))
        return role == ROLE_B || (role == ROLE_BHAT && vector->count > 0);
    bool is_bare = !SPELLINGS[spelling].marks && (role == ROLE_ERROR || role == ROLE_EITHER);
    return rank_of(vector) == 1 &&
           (!is_bare || (has_numbers(group->program, vector) &&
                         (fabs(sum_of(vector)) < 0.5) == (role == ROLE_ERROR)));
}

static void fill_role(Scheme *scheme, PartArrays *part, size_t spelling, const char *tag,
                      bool may_share)
{
    Group *group = scheme->group;
    Role role = SPELLINGS[spelling].role;
    Item **slot = slot_of(part, role);
    for (Item *item = group->items; !*slot && item < group->items + group->count; item++) {
        bool is_shared = false;
        for (size_t k = 0; may_share && k < scheme->count; k++)
            is_shared = is_shared || *slot_of(&scheme->parts[k], role) == item;
        if ((item->is_used && !is_shared) ||
            !is_made_of(group->program, item->name.key, tag, SPELLINGS[spelling].stems,
                        SPELLINGS[spelling].marks) ||
            !fits(group, item, spelling))
            continue;
        *slot = item;
        item->is_used = true;
        if (slot == &part->bhat)
            part->has_error_weights =
                role == ROLE_ERROR ||
                (role == ROLE_EITHER && fabs(sum_of(vector_of(group, item))) < 0.5);
    }
}

/* Two rows or two columns of weights are b and bhat. */
static void split_weights(Group *group, PartArrays *part)
{
    Value *both = part->b ? vector_of(group, part->b) : NULL;
    if (!both || rank_of(both) != 2 || part->bhat || height_of(group, part->a) == 2)
        return;
    both = both->count == 2 ? both : transposed(group->program, both);
    if (!is_list(both) || both->count != 2 || both->doubt)
        return;
    ASSUME(group, "layout_assumed", part->b->place, "%.40s was taken to hold b, and then bhat",
           part->b->spelling);
    Item *rows = pool_allocate(&group->program->pool, 2, sizeof *rows);
    for (size_t n = 0; n < 2; n++) {
        rows[n] = *part->b;
        rows[n].value = both->items[n];
    }
    part->b = rows;
    part->bhat = rows + 1;
}

/* What only one part has serves them all. */
static void share_extras(Scheme *scheme, Role role)
{
    PartArrays *owner = scheme->parts;
    while (owner < scheme->parts + scheme->count && !*slot_of(owner, role))
        owner++;
    for (PartArrays *part = scheme->parts;
         owner < scheme->parts + scheme->count && part < scheme->parts + scheme->count; part++) {
        if (*slot_of(part, role))
            continue;
        Item *item = *slot_of(part, role) = *slot_of(owner, role);
        part->has_error_weights = owner->has_error_weights;
        ASSUME(scheme->group, "layout_assumed", item->place, "%.40s was taken to serve %.40s too",
               item->spelling, part->a->spelling);
    }
}

static void fill_roles(Scheme *scheme)
{
    for (size_t spelling = 0; spelling < COUNT_OF(SPELLINGS); spelling++)
        for (int pass = 0; pass < 2; pass++)
            for (PartArrays *part = scheme->parts; part < scheme->parts + scheme->count; part++)
                fill_role(scheme, part, spelling, pass ? scheme->tag : part->a->name.tag,
                          pass && SPELLINGS[spelling].role != ROLE_DIAGONAL);
    for (size_t k = 0; k < scheme->count; k++)
        split_weights(scheme->group, &scheme->parts[k]);
    share_extras(scheme, ROLE_BHAT);
    share_extras(scheme, ROLE_DENSE);
}

static bool has_own_weights(const Group *group, const Item *matrix)
{
    for (const Item *item = group->items; item < group->items + group->count; item++)
        if (item != matrix &&
            is_made_of(group->program, item->name.key, matrix->name.tag, "b w", NULL) &&
            has_numbers(group->program, item->value))
            return true;
    return false;
}

/* Many names have an a at one end, so it takes weights, a part's mark or a word of its own as well.
 */
static bool is_matrix(const Group *group, const Item *item)
{
    if (!item->name.tag || item->is_used || item->is_stale ||
        has_word(item->name, "diagonal diag predictor"))
        return false;
    bool is_plain =
        common_tag(group->program, "", item->name.tag) || has_word(item->name, "a butcher tableau");
    return rank_of(item->value) == 2 || rank_of(item->value) == 3
               ? is_plain || has_own_weights(group, item)
               : has_own_weights(group, item) ||
                     (is_plain && item->value->count > 0 && item->value->kind == VALUE_UNKNOWN);
}

/* In a script, A_left and A_right are parts too, but A_heun and A_rk4 are not. */
static bool may_be_parts(const Group *group, const Item *first, const Item *item)
{
    static const char methods[] = "euler heun midpoint ralston kutta rk gauss radau lobatto ssp "
                                  "trap bogacki dormand fehlberg 2 3 4 5";
    return group->program->language->blocks != BLOCKS_BY_BRACES && *first->name.key == 'a' &&
           *item->name.key == 'a' && !has_piece(first->name, methods) &&
           !has_piece(item->name, methods) && height_of(group, first) == height_of(group, item);
}

static void add_part(Scheme *scheme, Item *matrix)
{
    size_t k = scheme->count++;
    for (int mine, other;
         k > 0 && span_get_int(span_of(matrix->name.tag), 0, 99, &mine) &&
         span_get_int(span_of(scheme->parts[k - 1].a->name.tag), 0, 99, &other) && mine < other;
         k--)
        scheme->parts[k] = scheme->parts[k - 1];
    scheme->parts[k] = (PartArrays){.a = matrix};
    matrix->is_used = true;
}

static Scheme gather_parts(Group *group, Item *first)
{
    Scheme scheme = {.group = group, .tag = first->name.tag};
    add_part(&scheme, first);
    for (Item *item = first + 1; !group->program->reading->options->apart &&
                                 item < group->items + group->count && scheme.count < MAX_PARTS;
         item++) {
        const char *shared = is_matrix(group, item) && !same(first->name.tag, item->name.tag)
                                 ? common_tag(group->program, first->name.tag, item->name.tag)
                                 : NULL;
        if (shared && is_digit(*item->name.tag) && !item->value->is_open && is_list(item->value) &&
            is_list(first->value) && height_of(group, item) != height_of(group, first))
            continue;
        if (!shared && is_matrix(group, item) && may_be_parts(group, first, item)) {
            shared = "";
            ASSUME(group, "parts_joined", item->place,
                   "%.40s and %.40s were taken as parts of one scheme; --apart separates them",
                   first->spelling, item->spelling);
        }
        if (!shared)
            continue;
        scheme.tag = shared;
        add_part(&scheme, item);
    }
    return scheme;
}

static bool is_square(const Value *matrix, size_t size)
{
    return rank_of(matrix) == 2 && matrix->count == size &&
           matrix->items[size - 1]->count == size && size > 1;
}

/* A triangle with another name is a second part if its rows have the same sums. If not, it is in
 * doubt. */
static bool look_for_partner(Scheme *scheme)
{
    Group *group = scheme->group;
    const Value *first = scheme->parts->a->value;
    for (Item *item = group->items; item < group->items + group->count && scheme->count < MAX_PARTS;
         item++) {
        if (item->is_used || item->is_stale || item->name.tag ||
            !is_square(item->value, first->count) || !is_lower_triangular(item->value) ||
            scheme->parts->b || group->program->reading->options->apart)
            continue;
        size_t agreeing = 0;
        for (size_t i = 0; i < first->count; i++)
            agreeing += fabs(sum_of(item->value->items[i]) - sum_of(first->items[i])) < 1e-3;
        if (agreeing + 1 < first->count)
            return refuse_as_unclear(group,
                                     pool_printf(&group->program->pool,
                                                 "it is not clear what %.40s is", item->spelling));
        ASSUME(group, "parts_joined", item->place, "%.40s was taken as a second part beside %.40s",
               item->spelling, scheme->parts->a->spelling);
        item->name.tag = item->name.key;
        add_part(scheme, item);
        scheme->parts[scheme->count - 1].c = scheme->parts->c;
    }
    return true;
}

static bool looks_like_weights(const Group *group, const Item *item, size_t s)
{
    const Value *vector = vector_of(group, item);
    return !item->is_used && !item->is_stale && rank_of(vector) == 1 && vector->count == s &&
           s > 1 && fabs(sum_of(vector) - 1) < 0.01;
}

static bool has_outer_weights(const Group *group)
{
    if (group->object != group->scope->variables || group->scope->node->kind == NODE_FUNCTION)
        return false;
    for (const Scope *scope = group->scope->parent; scope;
         scope = scope->node->kind == NODE_FUNCTION ? NULL : scope->parent)
        for (const Variable *outer = scope->variables->variables;
             outer && spend(group->program, 1, outer->place); outer = outer->next)
            if (has_numbers(group->program, outer->value) &&
                same(name_of(group->program, outer->name).key, "b"))
                return true;
    return false;
}

/* The last row is the weights only if nothing else can be. */
static bool may_take_last_row(const Scheme *scheme, const PartArrays *part)
{
    const Group *group = scheme->group;
    for (const Item *item = group->items; item < group->items + group->count; item++) {
        bool is_own = false;
        for (size_t k = 0; k < scheme->count; k++)
            is_own = is_own || scheme->parts[k].b == item;
        size_t s = height_of(group, part->a);
        if (!is_own &&
            (looks_like_weights(group, item, s) || looks_like_weights(group, item, s + 1) ||
             (same(item->name.key, "b") && rank_of(vector_of(group, item)) < 2) ||
             (item->is_scattered && !item->is_used && fabs(sum_of(item->value) - 1) < 0.01)))
            return false;
    }
    return !has_outer_weights(group);
}

/* Whether the function that is given the table has a statement such as t->b[i] = t->bt[i]. */
static bool copies_weights(const Group *group, const char *tag, const char *source_tag)
{
    Program *program = group->program;
    for (const Token *at = group->callee ? group->callee->head.end : NULL;
         at && at < group->callee->end; at++) {
        if (at->kind != TOKEN_NAME || !token_is(at + 1, "[") || !token_is(after(at + 1), "=") ||
            !is_made_of(program, name_of(program, at->text).key, tag, "b", NULL))
            continue;
        const Token *source = find_token((Tokens){after(at + 1), group->callee->end}, "[ ;") - 1;
        if (source->kind == TOKEN_NAME &&
            is_made_of(program, name_of(program, source->text).key, source_tag, "b", NULL))
            return true;
    }
    return false;
}

/* With no weights at all, each part of a pair ends at its own last row, unless there is a sign that
 * the two share the implicit part's: they share their embedding, or the code says so. */
static const Item *find_leader(const Scheme *scheme, const PartArrays *part)
{
    const PartArrays *other = &scheme->parts[part == scheme->parts];
    if (scheme->count != 2 || other->b || rank_of(other->a->value) != 2 ||
        !is_square(other->a->value, other->a->value->count))
        return NULL;
    const Value *last = other->a->value->items[other->a->value->count - 1];
    bool is_implicit = last->items[last->count - 1]->expr != NULL;
    return is_implicit && ((part->bhat && part->bhat == other->bhat) ||
                           copies_weights(scheme->group, part->a->name.tag, other->a->name.tag))
               ? other->a
               : NULL;
}

static bool make_parts(Scheme *scheme, Draft *draft)
{
    Group *group = scheme->group;
    for (PartArrays *part = scheme->parts; part < scheme->parts + scheme->count; part++) {
        part->may_take_last_row = !part->b && may_take_last_row(scheme, part);
        DraftPart *made = draft_add_part(group->program->reading, draft, part->a->place);
        part->last_row_of = part->may_take_last_row ? find_leader(scheme, part) : NULL;
        if (!make_part(group, part, made))
            return false;
        /* One c for all parts is the scheme's. */
        if (scheme->count > 1 && part->c && part->c == scheme->parts[part == scheme->parts].c) {
            draft->c = made->c;
            made->c = (CellRow){0};
        }
    }
    DraftPart *smaller = &draft->parts[draft->part_count == 2 &&
                                       draft->parts[1].row_count < draft->parts[0].row_count];
    if (draft->part_count == 2 &&
        2 * smaller->row_count + 1 == draft->parts[0].row_count + draft->parts[1].row_count &&
        smaller->rows[0].cells[0].expr)
        add_first_stage(group, smaller);
    return true;
}

static bool is_wanted(const Scheme *scheme)
{
    Program *program = scheme->group->program;
    const Item *a = scheme->parts->a, *b = scheme->parts->b;
    bool is_taken =
        original(a->value)->is_taken && scheme->group->object == scheme->group->scope->variables;
    bool is_script = !scheme->group->scope->parent &&
                     program->language->blocks != BLOCKS_BY_BRACES &&
                     !has_trait(program, FORTRAN_STYLE);
    bool is_written = is_script && is_list(a->value) &&
                      (b ? is_list(b->value) : a->value->doubt && same(a->spelling, "A"));
    for (const PartArrays *part = scheme->parts; part < scheme->parts + scheme->count; part++) {
        is_written =
            is_written || has_numbers(program, part->a->value) ||
            (part->b &&
             (has_numbers(program, part->b->value) ||
              (has_entries(program, part->a->value) && has_entries(program, part->b->value))));
        if (part->a->is_variant)
            return false;
    }
    /* Without weights, most matrices are something else. */
    return is_written && !is_taken &&
           (b || !is_list(a->value) || is_lower_triangular(a->value) || a->value->doubt ||
            a->value->count != a->value->items[0]->count || has_word(a->name, "a butcher tableau"));
}

static bool is_computed(const Scheme *scheme)
{
    const Value *a = scheme->parts->a->value;
    return scheme->parts->b && is_list(a) && a->doubt && !is_wanted(scheme);
}

static void take_scheme(Scheme *scheme, bool has_others)
{
    Group *group = scheme->group;
    Draft *draft = draft_new(group->program->reading, scheme->parts->a->place);
    if (!is_wanted(scheme))
        return;
    if (group->scope->node->kind == NODE_LOOP) {
        refuse(group, draft->place, "%.40s is set inside a loop", scheme->parts->a->spelling);
        return;
    }
    if (!look_for_partner(scheme) || !make_parts(scheme, draft))
        return;
    for (const Item *item = group->items; !has_others && item < group->items + group->count; item++)
        if (looks_like_weights(group, item, draft->parts->row_count) ||
            (!item->is_used && !item->is_stale && is_square(item->value, draft->parts->row_count) &&
             !item->value->doubt && has_numbers(group->program, item->value) &&
             is_lower_triangular(item->value)))
            ASSUME(group, "passed_over", item->place,
                   "%.40s has the size of the table's arrays, and was passed over; --arrays can "
                   "give it a role",
                   item->spelling);
    keep_scheme(group, draft, has_others ? scheme->tag : NULL);
}

/* With no matrix by name, a triangle beside weights, or rows that grow, are still likely a tableau.
 */
static void look_for_unnamed(Group *group)
{
    for (const Item *item = group->items; item < group->items + group->count; item++) {
        size_t s = item->value->count;
        bool is_triangle = !item->is_stale && s > 1 && is_lower_triangular(item->value) &&
                           has_numbers(group->program, item->value) &&
                           !original(item->value)->is_taken;
        bool grows = rank_of(vector_of(group, item)) == 1 && s > 2 && item >= group->items + 2 &&
                     item[-1].value->count + 1 == s && item[-2].value->count + 2 == s &&
                     strpbrk(item->name.key, "3456789") && *item->name.key == *item[-2].name.key;
        for (const Item *other = group->items; is_triangle && other < group->items + group->count;
             other++)
            grows = grows || looks_like_weights(group, other, s) ||
                    looks_like_weights(group, other, s + 1);
        if (grows) {
            refuse_as_unclear(group, "the names do not show a matrix and its weights");
            return;
        }
    }
}

/* Where tables are filled entry by entry, forward Euler sets only its one weight. */
static void add_empty_matrix(Group *group)
{
    const Item *b = group->items;
    if (group->count != 1 || b->is_stale || !same(b->name.key, "b") || !b->value->is_open ||
        b->value->count != 1 || sum_of(b->value) != 1 || group->object == group->scope->variables)
        return;
    size_t place = b->place;
    ASSUME(group, "assumed", place, "no entry of A is set, and it was taken as zero");
    add_item(group, "A",
             filled_array(group->program, (const long[]){1, 1}, 2,
                          number_new(group->program, NULL, TYPE_REAL, place)),
             place);
}

void take_tableaux(Group *group)
{
    Program *program = group->program;
    Scheme *schemes = NULL;
    add_empty_matrix(group);
    Note **notes = NULL, *common = group->notes;
    size_t count = 0, note_count = 0;
    for (Item *item = group->items;
         item < group->items + group->count && spend(program, (double)group->count, item->place);
         item++) {
        if (!is_matrix(group, item))
            continue;
        group->notes = common;
        *POOL_PUSH(&program->pool, schemes, count) = gather_parts(group, item);
        fill_roles(&schemes[count - 1]);
        *POOL_PUSH(&program->pool, notes, note_count) = group->notes;
    }
    size_t weighted = 0, computed = 0;
    for (size_t n = 0; n < count; n++) {
        weighted += schemes[n].parts->b && is_wanted(&schemes[n]);
        computed += is_computed(&schemes[n]);
    }
    for (size_t n = 0; n < count && !has_failed(program); n++) {
        group->notes = notes[n];
        if (weighted > 0 && !schemes[n].parts->b &&
            !has_word(schemes[n].parts->a->name, "a butcher tableau"))
            continue;
        if (weighted > 0 && is_computed(&schemes[n]))
            refuse(group, schemes[n].parts->a->place,
                   "%.40s is filled by code that prk does not run", schemes[n].parts->a->spelling);
        else
            take_scheme(&schemes[n], weighted + computed > 1 || (weighted == 0 && count > 1));
    }
    if (count == 0)
        look_for_unnamed(group);
}
