#include "base/thread_end.h"

#include "base/flint_compat.h"

#include <prk/base.h>
#include <pthread.h>
#include <stdatomic.h>

static pthread_key_t key;
static atomic_bool has_key;
static _Thread_local bool is_watched;

void prk_thread_cleanup(void)
{
    flint_cleanup(); /* which frees MPFR's caches too */
}

/* If a later destructor of the thread uses prk, this one is set and run again. */
static void at_thread_end(void *unused)
{
    (void)unused;
    prk_thread_cleanup();
    is_watched = false;
}

static void make_key(void)
{
    has_key = pthread_key_create(&key, at_thread_end) == 0;
}

/* A thread that outlives dlclose must not call into code that is gone. */
__attribute__((destructor)) static void drop_key(void)
{
    if (atomic_exchange(&has_key, false))
        pthread_key_delete(key);
}

void clean_up_at_thread_end(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    if (is_watched)
        return;
    is_watched = true;
    pthread_once(&once, make_key);
    if (has_key)
        pthread_setspecific(key, &key);
}
