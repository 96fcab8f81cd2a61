/* What a file or --expect says about a scheme. */
#ifndef SETTINGS_CLAIMS_H
#define SETTINGS_CLAIMS_H

#include "base/bounds.h"
#include "base/source.h"

/* The orders come first, then counts, then answers of yes or no, then a real number. */
typedef enum {
    CLAIM_ORDER,
    CLAIM_ORDER_WITH_C,
    CLAIM_EMBEDDED_ORDER,
    CLAIM_SEPARABLE_ORDER,
    CLAIM_EXACT_ORDER,
    CLAIM_STAGE_ORDER,
    CLAIM_WEAK_STAGE_ORDER,
    CLAIM_DENSE_ORDER,
    CLAIM_PART_ORDERS,
    CLAIM_RATES,
    CLAIM_PARTS,
    CLAIM_STAGES,
    CLAIM_EXPLICIT,
    CLAIM_INTERNALLY_CONSISTENT,
    CLAIM_CONSERVATIVE,
    CLAIM_SYMPLECTIC,
    CLAIM_STIFFLY_ACCURATE,
    CLAIM_A_STABLE,
    CLAIM_L_STABLE,
    CLAIM_SSP_COEFFICIENT,
    CLAIM_KINDS
} ClaimKind;

/* One whole number for each part, or a single one. */
typedef struct {
    int count;
    int values[MAX_PARTS];
} PartList;

/* A claim that is not made has no values. A real number counts as one value, and is kept as its
 * text in the bytes of `values`, since its last place says how closely it is meant. */
typedef struct {
    PartList of[CLAIM_KINDS];
} Claims;

/* The keys of `check --json`. */
extern const char *const CLAIM_KEYS[CLAIM_KINDS];

static inline bool claim_is_boolean(ClaimKind kind)
{
    return kind >= CLAIM_EXPLICIT && kind <= CLAIM_L_STABLE;
}

static inline bool claim_is_list(ClaimKind kind)
{
    return kind == CLAIM_PART_ORDERS || kind == CLAIM_RATES;
}

/* A claimed real number, and by how much the true one may differ from it. */
typedef struct {
    double value, slack;
} ClaimedReal;

ClaimedReal claimed_real(const PartList *claim);

/* Reads "1,2" or "[1, 2]". */
bool part_list_parse(PartList *list, Span span, int least, int most);
void part_list_print(Text *out, const PartList *list);

/* In lower case, with _ for spaces and hyphens. */
const char *standard_key(Span key, Pool *pool);

bool claims_set(Claims *claims, const Source *source, Span key, Span value, prk_error *error);
void claim_print_value(Text *out, ClaimKind kind, const PartList *value);

/* null if the value is empty. */
void json_claim(Text *out, const char *key, ClaimKind kind, const PartList *value);
void json_claims(Text *out, const Claims *claims);

#endif
