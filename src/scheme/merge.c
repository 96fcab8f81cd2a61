#include "scheme/merge.h"
#include "number/expr_build.h"
#include "scheme/blocks.h"
#include "scheme/runge_kutta.h"

/* Classes of stages, each numbered by its first stage. */
typedef struct {
    const Coefficients *scheme;
    Coefficients
        sums; /* in each row, the sum over a class stands in the column of its first stage */
    int class_of[MAX_STAGES];
} Partition;

static void sum_over_classes(Partition *partition)
{
    const Coefficients *scheme = partition->scheme;
    size_t s = (size_t)scheme->stages;
    nums_zero(&scheme->ring, partition->sums.values, entry_count(scheme));
    for (size_t n = 0; n < entry_count(scheme); n++) {
        Num *sum = &partition->sums.values[n - n % s + (size_t)partition->class_of[n % s]];
        if (!num_is_absent(&scheme->ring, &scheme->values[n]))
            num_add(&scheme->ring, sum, sum, &scheme->values[n]);
    }
}

static bool have_equal_sums(const Partition *partition, int i, int other)
{
    const Coefficients *sums = &partition->sums;
    for (int k = 0; k < sums->parts; k++)
        for (int j = 0; j < sums->stages; j++)
            if (partition->class_of[j] == j &&
                !num_equal(&sums->ring, row_of(sums, k, i) + j, row_of(sums, k, other) + j))
                return false;
    return true;
}

/* Stages are equal if they give each class the same sum. Splitting one class of all the stages
 * until that holds finds the largest such classes, of implicit stages too. */
static bool split_classes(Partition *partition)
{
    int split[MAX_STAGES];
    size_t bytes = (size_t)partition->scheme->stages * sizeof *split;
    sum_over_classes(partition);
    for (int i = 0; i < partition->scheme->stages; i++) {
        split[i] = i;
        for (int other = 0; other < i && split[i] == i; other++)
            if (split[other] == other && partition->class_of[other] == partition->class_of[i] &&
                have_equal_sums(partition, i, other))
                split[i] = other;
    }
    bool changed = memcmp(split, partition->class_of, bytes) != 0;
    memcpy(partition->class_of, split, bytes);
    return changed;
}

static void find_classes(Partition *partition, const Coefficients *scheme)
{
    *partition = (Partition){.scheme = scheme};
    coefficients_init(&partition->sums, scheme->ring, scheme);
    while (split_classes(partition))
        continue;
}

void sum_equal_stages(Coefficients *sums, const Coefficients *scheme)
{
    Partition partition;
    find_classes(&partition, scheme);
    *sums = partition.sums;
}

static bool uses(const Coefficients *sums, int i, int j)
{
    for (int k = 0; k < sums->parts; k++)
        if (!num_is_zero(&sums->ring, row_of(sums, k, i) + j))
            return true;
    return false;
}

enum { UNPLACED = -1, BEING_PLACED = -2 };

/* Places what the stage uses first. In a circle of implicit stages, the one met first comes last.
 */
static void place_stage(const Partition *partition, int i, int *position, int *count)
{
    if (position[i] != UNPLACED)
        return;
    position[i] = BEING_PLACED;
    for (int j = 0; j < partition->scheme->stages; j++)
        if (position[j] == UNPLACED && uses(&partition->sums, i, j))
            place_stage(partition, j, position, count);
    position[i] = (*count)++;
}

static void merge_row(const prk_tableau *tableau, const Partition *partition, const int *position,
                      int part, int row, Cell *out)
{
    ExprReader *reader = &tableau->reading->expressions;
    for (int j = 0; j < tableau->written.stages; j++) {
        Cell cell = tableau->cells[entry_index(&tableau->written, part, row, j)],
             *sum = &out[position[partition->class_of[j]]];
        if (sum->expr && cell.expr)
            cell.expr = expr_fold(reader, expr_arithmetic(reader, EXPR_ADD, sum->expr, cell.expr));
        else if (sum->expr || (!cell.expr && cell.place == NO_PLACE))
            continue;
        *sum = cell;
    }
}

Draft *merged_draft(const prk_tableau *tableau)
{
    const Coefficients *scheme = &tableau->written;
    Partition partition;
    int position[MAX_STAGES], count = 0, s = scheme->stages;
    find_classes(&partition, scheme);
    for (int i = 0; i < MAX_STAGES; i++)
        position[i] = UNPLACED;
    for (int i = 0; i < s; i++)
        place_stage(&partition, partition.class_of[i], position, &count);
    coefficients_clear(&partition.sums);

    Draft *draft = additive_draft(tableau->reading, tableau->draft, (size_t)scheme->parts,
                                  (size_t)count, scheme->embedded);
    for (int k = 0; draft && k < scheme->parts; k++)
        for (int i = 0; i < scheme->rows; i++)
            if (i >= s || partition.class_of[i] == i)
                merge_row(
                    tableau, &partition, position, k, i,
                    additive_row(draft, (size_t)k, (size_t)(i < s ? position[i] : count + i - s)));
    return !has_error(tableau->reading) ? draft : NULL;
}
