/* The 2N and Shu-Osher forms. */
#include "read/arrays/leftovers.h"
#include "read/arrays/schemes.h"
#include "read/arrays/titles.h"
#include "read/forms.h"

/* Of several, beta goes with alpha, and b with A. */
static Item *item_with_role(const Group *group, Role role, const char *tag, const Item *like)
{
    Item *found = NULL;
    EACH_ITEM(item, group)
        if (!item->is_stale && role_of(item->name.key, tag) == role && is_list(item->value) &&
            (!found ||
             has_word(item->name.words, "beta") == has_word(like->name.words, "alpha alph")))
            found = item;
    return found;
}

/* A matrix A with a vector b is a tableau, whatever B stands beside them. Not so with a vector β,
 * which stochastic methods have beside their A and B. */
static bool has_vector_of_weights(const Group *group, const Item *a)
{
    EACH_ITEM(item, group)
        if (!item->is_stale && role_of(item->name.key, a->name.tag) == ROLE_B &&
            !has_word(item->name.words, "beta") && item->rank == 1 && item->has_numbers)
            return !has_piece(a->name.words, "alph");
    return false;
}

/* Williamson's A starts with 0 and is as long as B. Shu and Osher's α and β have one shape. */
static const Family *form_of(const Group *group, const Item *first, const Item *second)
{
    const Value *a = first->vector, *b = second->vector;
    const Family *stated = stated_form(group->program->reading, group->program->header),
                 *form = rank_of(a) == 1 ? &TWO_N : &SHU_OSHER;
    if (stated == form && rank_of(a) <= 2 && rank_of(b) >= rank_of(a))
        return holds_data(group, second) ? form : NULL;
    b = rank_of(b) == 3 ? b->items[0] : b;
    if (a->count < 2 || a->count != b->count || rank_of(a) != rank_of(b) || rank_of(a) > 2 ||
        !first->has_numbers || (form == &SHU_OSHER && has_vector_of_weights(group, first)))
        return NULL;
    return (form == &TWO_N ? !a->items[0]->expr && !a->is_open
                           : a->is_open || a->items[1]->count == b->items[1]->count)
               ? form
               : NULL;
}

static bool take_array(Group *group, Draft *draft, Item *item, Value *value, int kind, int part)
{
    item->is_used = item->is_stale = true;
    return take_family_array(group, draft, item, kind, part, value);
}

/* For several parts, β is a stack, or β1, β2 and so on. */
static bool take_second(Group *group, Draft *draft, const Item *a, Item *b)
{
    bool is_stack = rank_of(b->value) == 3, ok = true;
    for (size_t k = 0; ok && b && k < (is_stack ? b->value->count : MAX_PARTS); k++) {
        ok = take_array(group, draft, b, is_stack ? b->value->items[k] : b->value, 1, (int)k);
        if (!is_stack)
            b = draft->family == &SHU_OSHER
                    ? item_with_role(group, ROLE_B,
                                     PHRASE(group->program, "%s%zu", a->name.tag, k + 2), a)
                    : NULL;
    }
    return ok;
}

static bool has_tableau(const Group *group)
{
    EACH_ITEM(item, group) {
        const Item *b =
            is_matrix(group, item) ? item_with_role(group, ROLE_B, item->name.tag, item) : NULL;
        if (b && b->rank == 1 && rank_of(item->value) == 2)
            return true;
    }
    return false;
}

static void take_form(Group *group, const Family *form, Item *a, Item *b, bool has_others)
{
    Reading *reading = group->program->reading;
    Draft *draft = draft_new(reading, a->place);
    draft->family = form;
    bool is_stated = stated_form(reading, group->program->header) == form;
    b->is_used = b->is_stale = true;
    if (!take_array(group, draft, a, a->value, 0, 0) || !take_second(group, draft, a, b))
        return;
    const char *doubt = is_stated            ? NULL
                        : has_tableau(group) ? "a tableau stands beside them"
                        : form == &SHU_OSHER && !has_piece(a->name.words, "alph")
                            ? "they are not called alpha and beta"
                            : doubt_of_form(draft);
    if (doubt) {
        REFUSE(group, a->place,
               "%.40s and %.40s have the shape of the %s, but %s; --type %s reads them so",
               a->spelling, b->spelling, form->title, doubt, form->name);
        return;
    }
    if (!is_stated)
        ASSUME(group, "layout_assumed", a->place, "%.40s and %.40s were taken as %s", a->spelling,
               b->spelling, formula_of_form(form));
    Item *c = item_with_role(group, ROLE_C, a->name.tag, a);
    if (c && holds_data(group, c) && !take_array(group, draft, c, c->value, 2, 0))
        return;
    if (mention_leftovers(&(Scheme){.group = group, .tag = a->name.tag}, a->vector->count))
        keep_scheme(group, draft, has_others ? a->name.tag : NULL);
}

static Item *partner_of(const Group *group, const Item *a)
{
    if (!a->name.tag || a->is_stale || !is_list(a->value) ||
        (original(a->value)->is_taken && is_block(group)))
        return NULL;
    Item *b = item_with_role(group, ROLE_B, a->name.tag, a);
    return b && form_of(group, a, b) ? b : NULL;
}

void take_forms(Group *group)
{
    size_t count = 0;
    EACH_ITEM(a, group)
        count += spend(group->program, (double)group->count, a->place) && partner_of(group, a);
    EACH_ITEM(a, group) {
        Item *b = count > 0 ? partner_of(group, a) : NULL;
        if (b)
            take_form(group, form_of(group, a, b), a, b, count > 1);
    }
}
