/* dbcm.h: the C interface of dbcm.
 *
 * Build the library with
 *
 *     go build -buildmode=c-shared -o libdbcm.so ./capi
 *
 * Conventions:
 *  - A function takes a dbcm_call first and returns a status.
 *  - Nodes are numbered from 0. An edge is two consecutive int32_t.
 *  - The caller allocates every output whose size it can know; the others come
 *    in a dbcm_buffer. The library keeps no pointer after it has returned.
 *  - Any number of threads may call at once, each with its own dbcm_call.
 *  - A child forked after the library was loaded must not call it.
 */
#ifndef DBCM_H
#define DBCM_H

#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Statuses. With any but DBCM_OK, dbcm_call.message gives the cause. */
enum {
    DBCM_OK = 0,
    DBCM_INVALID = 1,   /* bad input */
    DBCM_NO_MEMORY = 2, /* refused because it would not fit */
    DBCM_STOPPED = 3,   /* ended by dbcm_call.cancel */
    DBCM_INTERNAL = 4,  /* a fault in the library, which remains usable */
    DBCM_OS_ERROR = 5   /* the system refused; see dbcm_call.os_error */
};

/* The state of one call. Zero it for the defaults. While the call runs, another
 * thread may set cancel and read fraction and best. */
typedef struct dbcm_call {
    int32_t cancel;     /* in: nonzero asks for an early end */
    int32_t threads;    /* in: how many to use at most; 0 means one per core */
    double fraction;    /* out: the share of the work that is done */
    double best;        /* out: a search's lowest average path length, or 0 */
    int32_t node;       /* out: the node that an error is about, or -1 */
    int32_t os_error;   /* out: errno, with DBCM_OS_ERROR */
    char message[2048]; /* out: UTF-8, ended by a zero byte */
} dbcm_call;

/* An output that the library allocates. Pass it zeroed. Whatever the status,
 * release data with dbcm_free. */
typedef struct dbcm_buffer {
    void *data;
    int64_t size; /* in bytes */
} dbcm_buffer;

/* Releases the data of a dbcm_buffer, or nothing if it is NULL. This alone is
 * safe in a forked child. */
void dbcm_free(void *data);

/* Returns DBCM_NO_MEMORY unless the process can take this many more bytes. */
int32_t dbcm_check_memory(dbcm_call *call, int64_t bytes);

/* Writes the degree of each node. A loop counts twice. */
int32_t dbcm_degrees(dbcm_call *call, int64_t num_nodes, const int32_t *edges, int64_t num_edges,
                     int32_t *degrees);

#if __has_include("dbcm_analysis.h")
#include "dbcm_analysis.h"
#endif
#if __has_include("dbcm_exact.h")
#include "dbcm_exact.h"
#endif
#if __has_include("dbcm_files.h")
#include "dbcm_files.h"
#endif

#ifdef __cplusplus
}
#endif

#endif /* DBCM_H */
