/* FLINT and MPFR keep caches for each thread, and nothing of theirs frees them when it ends. */
#ifndef BASE_THREAD_END_H
#define BASE_THREAD_END_H

/* Has prk_thread_cleanup run when the calling thread ends. Cheap after a thread's first call. */
void clean_up_at_thread_end(void);

#endif
