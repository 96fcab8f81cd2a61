#include "read/sums.h"
#include "number/enclose.h"

static double entry_of(const CellRow *row, size_t j)
{
    return j < row->count ? expr_estimate(row->cells[j].expr) : 0;
}

double row_sum(const CellRow *row)
{
    double sum = 0;
    for (size_t j = 0; j < row->count; j++)
        sum += entry_of(row, j);
    return sum;
}

bool share_nothing(const DraftPart *x, const DraftPart *y)
{
    bool times_differ = false, weights_differ = false;
    for (size_t i = 0; i < x->row_count && i < y->row_count; i++) {
        times_differ = times_differ || !may_sum_to(row_sum(&x->rows[i]), row_sum(&y->rows[i]));
        weights_differ = weights_differ || !may_sum_to(entry_of(&x->b, i), entry_of(&y->b, i));
    }
    return times_differ && weights_differ;
}

bool is_explicit_part(const DraftPart *part)
{
    for (size_t i = 0; i < part->row_count; i++)
        for (size_t j = i; j < part->rows[i].count; j++)
            if (entry_of(&part->rows[i], j) != 0)
                return false;
    return true;
}

/* One such row could be a typo, so it takes a second, or weights that sum to 1/2 as well. */
bool has_nystrom_sums(const Draft *draft)
{
    for (const DraftPart *part = draft->parts; part != END_OF(draft->parts, draft->part_count);
         part++) {
        const CellRow *c = part->c.given ? &part->c : draft->c.given ? &draft->c : &draft->parts->c;
        size_t squares = sums_to(row_sum(&part->b), 0.5) || sums_to(row_sum(&part->bhat), 0.5),
               plain = 0;
        for (size_t i = 0; c->given && i < part->row_count; i++) {
            double time = entry_of(c, i), sum = row_sum(&part->rows[i]);
            bool is_square = sums_to(sum, time * time / 2), is_plain = sums_to(sum, time);
            squares += is_square && !is_plain;
            plain += is_plain && !is_square;
        }
        if (squares > 1 && plain == 0)
            return true;
    }
    return false;
}
