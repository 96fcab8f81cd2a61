/* For sched_getaffinity. */
#define _GNU_SOURCE

#include "base/parallel.h"

#include "base/bounds.h"

#include <prk/base.h>
#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>
#include <unistd.h>

/* As much as a main thread has. On macOS and with musl, others get far less by default. */
enum { STACK_BYTES = 8 << 20 };

typedef struct {
    atomic_size_t next;
    size_t count;
    void (*task)(size_t index, void *context);
    void *context;
} Queue;

static void drain(Queue *queue)
{
    for (size_t index; (index = atomic_fetch_add(&queue->next, 1)) < queue->count;)
        queue->task(index, queue->context);
}

static void *work(void *queue)
{
    drain(queue);
    prk_thread_cleanup();
    return NULL;
}

/* A batch system or taskset may allow fewer cores than the machine has. macOS has no such mask. */
static long usable_cores(void)
{
#if defined(__linux__) && defined(CPU_COUNT)
    cpu_set_t allowed[8]; /* the call fails if the kernel knows more cores than fit */
    if (sched_getaffinity(0, sizeof allowed, allowed) == 0)
        return CPU_COUNT_S(sizeof allowed, allowed);
#endif
    return sysconf(_SC_NPROCESSORS_ONLN);
}

void parallel_for(size_t count, int threads, void (*task)(size_t index, void *context),
                  void *context)
{
    Queue queue = {0, count, task, context};
    pthread_t helpers[MAX_THREADS];
    long wanted = threads > 0 ? threads : usable_cores();
    long started = 0;
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, STACK_BYTES);
    /* A thread that cannot start only leaves more for the others. */
    while (started + 1 < wanted && (size_t)started + 1 < count && started < MAX_THREADS &&
           pthread_create(&helpers[started], &attributes, work, &queue) == 0)
        started++;
    pthread_attr_destroy(&attributes);
    drain(&queue);
    while (started > 0)
        pthread_join(helpers[--started], NULL);
}
