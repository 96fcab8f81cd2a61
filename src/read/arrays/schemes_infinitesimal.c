/* Tables of infinitesimal multirate methods. */
#include "read/arrays/schemes.h"
#include "read/arrays/titles.h"
#include "scheme/families.h"
#include "scheme/mri.h"

/* The kind of array that an item is in the family, or -1. A number in its name is a power. */
static int kind_of(const Group *group, const Family *family, const Item *item, const char *tag,
                   int *power)
{
    static const char *const synonyms[][2] = {
        {"W", "w omega"}, {"G", "g gamma"}, {"What", "what omegahat"}, {"Ghat", "ghat gammahat"},
        {"alpha", "a"},   {"beta", "b"},    {"gamma", "gamma"},        {"c", "c"}};
    const char *key = item->name.key;
    size_t letters = strlen(key);
    while (letters > 0 && is_digit(key[letters - 1]))
        letters--;
    *power = (int)strtol(key + letters, NULL, 10);
    if (item->is_stale || !is_list(item->value) || strlen(key + letters) > 2)
        return -1;
    for (size_t i = 0; i < COUNT_OF(synonyms); i++)
        if (family_kind(family, synonyms[i][0]) >= 0 &&
            is_made_of(pool_copy_bytes(&group->program->pool, key, letters), tag, synonyms[i][1]))
            return family_kind(family, synonyms[i][0]);
    return -1;
}

static const Family *family_in_name(Program *program, const char *name)
{
    const char *words = words_of(program, name);
    if (has_word(words, "merk"))
        return &MERK.family;
    if (has_word(words, "gark mrigark"))
        return &MRI_GARK.family;
    return has_word(words, "sr mrisr") ? &MRI_SR.family : NULL;
}

/* The types share their arrays, so only a word in the block or its title tells them apart. */
static const Family *stated_family(const Group *group)
{
    Program *program = group->program;
    const Node *block = group->scope->node;
    const Family *family = program->header->family;
    if (!family)
        family = family_in_name(program, group->title ? group->title : group->items->spelling);
    for (const Token *at = block->head.at; !family && group->scope->parent && at < block->end; at++)
        if (at->kind == TOKEN_NAME || at->kind == TOKEN_TEXT)
            family = family_in_name(program, at->text);
    return family;
}

static bool take_item(Group *group, Draft *draft, const Item *item, int kind, int power)
{
    const ArrayKind *wanted = &draft->family->kinds[kind];
    Value *value = item->value;
    if (!wanted->per_power || rank_of(value) != (wanted->form == FORM_MATRIX ? 3 : 2) ||
        power > 0 || (wanted->form != FORM_MATRIX && has_trait(group->program, MATRIX_LITERALS)))
        return take_family_array(group, draft, item, kind, power, value);
    if (value->doubt || (has_trait(group->program, COLUMN_MAJOR) && value->is_array))
        return REFUSE(group, value->doubt ? value->doubt_place : item->place,
                      "%.40s is not known: %s", item->spelling,
                      value->doubt ? value->doubt : "prk takes the power only as the first index");
    for (size_t n = 0; n < value->count; n++)
        if (!take_family_array(group, draft, item, kind, (int)n, value->items[n]))
            return false;
    return true;
}

/* One more row than there are stages is the embedding. Arrays that were filled entry by entry get
 * their zeros. */
static void settle_rows(Group *group, Draft *draft, size_t s, bool is_open)
{
    size_t matrices = draft->array_count;
    bool is_embedded = false;
    for (size_t n = 0; n < matrices; n++)
        is_embedded = is_embedded || (draft->arrays[n].row_count == s + 1 &&
                                      draft->family->kinds[draft->arrays[n].kind].per_power);
    for (size_t n = 0; n < matrices; n++) {
        DraftArray *array = &draft->arrays[n];
        if (!is_matrix_kind(draft, array->kind))
            continue;
        while (is_open && array->row_count < s + is_embedded)
            *POOL_PUSH(&group->program->reading->pool, array->rows, array->row_count) =
                (CellRow){.place = array->place};
        for (size_t i = 0; i < array->row_count; i++)
            if (is_open || i < s)
                pad_row(group, &array->rows[i], 0, s);
        if (!is_embedded || array->row_count != s + 1)
            continue;
        CellRow *last = &array->rows[--array->row_count];
        DraftArray *embedding = draft_push_array(group->program->reading, draft,
                                                 array->kind == MRI_W ? MRI_W_HAT : MRI_G_HAT,
                                                 array->power, last->place);
        embedding->rows = last;
        embedding->row_count = 1;
    }
}

/* The tag of a stack of matrices W or G, or of W0 or G0, that stands beside its c; else NULL. */
static const char *coupling_tag(const Group *group)
{
    EACH_ITEM(c, group) {
        size_t length = strlen(c->name.key);
        if (length == 0 || (c->name.key[length - 1] != 'c' && *c->name.key != 'c') ||
            !is_list(c->value))
            continue;
        const char *tag = c->name.key[length - 1] == 'c'
                              ? pool_copy_bytes(&group->program->pool, c->name.key, length - 1)
                              : c->name.key + 1;
        EACH_ITEM(item, group) {
            bool is_stack = rank_of(item->value) == 3 ||
                            (rank_of(item->value) > 1 && has_word(item->name.words, "0"));
            int power, kind = spend(group->program, 1, item->place) && is_stack
                                  ? kind_of(group, &MRI_GARK.family, item, tag, &power)
                                  : -1;
            if ((kind == MRI_W || kind == MRI_G) && item->has_numbers)
                return tag;
        }
    }
    return NULL;
}

const char *mis_tag(const Group *group)
{
    EACH_ITEM(gamma, group) {
        const char *key = gamma->name.key, *word = strstr(key, "gamma");
        size_t s = gamma->value->count, found = 0;
        if (!word || word[strlen("gamma")] || gamma->is_stale || !is_square(gamma->value, s))
            continue;
        const char *tag = pool_copy_bytes(&group->program->pool, key, (size_t)(word - key));
        EACH_ITEM(item, group)
            found += has_word(item->name.words, "alpha beta") &&
                     is_made_of(item->name.key, tag, "a b") && is_square(item->value, s) &&
                     !has_numbers(group->program, item->value->items[0]);
        if (found == 2)
            return tag;
    }
    return NULL;
}

bool is_stated_infinitesimal(const Group *group)
{
    const Family *family = group->program->header->family;
    return family && !is_storage_form(family);
}

bool take_coupling_table(Group *group, const char *mis)
{
    const char *tag = mis ? mis : coupling_tag(group);
    if (!tag && is_stated_infinitesimal(group) && group->count > 1)
        tag = "";
    if (!tag)
        return false;
    const Family *stated = mis ? family_named(span_of("mis")) : stated_family(group);
    Draft *draft = draft_new(group->program->reading, group->items->place);
    draft->family = stated ? stated : &MRI_GARK.family;
    if (!stated)
        ASSUME(group, "assumed", draft->place,
               "no word here gives the table's type, so it was taken as mri-gark; a comment `prk "
               "type: merk` gives another");
    bool is_open = false;
    EACH_ITEM(item, group) {
        int power, kind = kind_of(group, draft->family, item, tag, &power);
        is_open = is_open || (kind >= 0 && item->value->is_open);
        if (kind >= 0 ? !take_item(group, draft, item, kind, power)
                      : has_given_roles(group) && !refuse_role(group, item))
            return true;
    }
    const DraftArray *c =
        family_kind(draft->family, "c") >= 0 ? draft_array(draft, MRI_C, 0) : NULL;
    if (c)
        settle_rows(group, draft, c->rows->count, is_open);
    if (draft->array_count > 0)
        keep_scheme(group, draft, NULL);
    return true;
}
