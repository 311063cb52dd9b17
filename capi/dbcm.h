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
 *  - A struct with a size field may grow in later releases. Zero it, and set that
 *    field to its sizeof. A set field that the library does not know is an error.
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

/* Stores how many threads a call uses when its threads field is 0: one for each
 * core that the process may use, within the CPU quota of its cgroups. */
int32_t dbcm_default_threads(dbcm_call *call, int32_t *threads);

/* Returns the static name of the distance kernel in use: "avx512", "avx2" or
 * "go". The environment variable DBCM_KERNEL can pick a slower one. */
const char *dbcm_kernel(void);

/* ---- Degree sequences ---- */

/* Returns DBCM_INVALID unless a graph with these degrees exists that is simple
 * and connected, as far as each is asked for with a nonzero value. */
int32_t dbcm_check_degrees(dbcm_call *call, const int32_t *degrees, int64_t num_nodes,
                           int32_t simple, int32_t connected);

/* The same for a digraph, where connected means that each node reaches every other. */
int32_t dbcm_check_directed(dbcm_call *call, const int32_t *out_degrees,
                            const int32_t *in_degrees, int64_t num_nodes, int32_t simple,
                            int32_t connected);

/* Writes degrees, each at most its limit, with the largest sum that a simple
 * connected graph allows. Returns DBCM_INVALID if no such graph fits. The two
 * arrays may be the same. */
int32_t dbcm_fit_degrees(dbcm_call *call, const int32_t *limits, int64_t num_nodes,
                         int32_t *degrees);

/* Draws degrees with an even sum from a power law on k_min to k_max. A k_max of
 * 0 is the paper's cutoff. The law is a continuous one rounded down, unless
 * discrete is nonzero. */
int32_t dbcm_powerlaw_degrees(dbcm_call *call, double exponent, int32_t k_min, int32_t k_max,
                              int32_t discrete, uint64_t seed, int32_t *degrees,
                              int64_t num_nodes);

/* ---- Graphs ---- */

/* Writes the degree of each node. A loop counts twice. */
int32_t dbcm_degrees(dbcm_call *call, int64_t num_nodes, const int32_t *edges, int64_t num_edges,
                     int32_t *degrees);

/* Writes the component of each node, numbered in the order of their first nodes. */
int32_t dbcm_components(dbcm_call *call, int64_t num_nodes, const int32_t *edges,
                        int64_t num_edges, int32_t *components);

/* Is dbcm_components for arcs, each from its first node to its second: two nodes
 * share a component if each reaches the other. */
int32_t dbcm_strong_components(dbcm_call *call, int64_t num_nodes, const int32_t *arcs,
                               int64_t num_arcs, int32_t *components);

/* Writes for each edge 1 if its removal would split its component, and else 0.
 * A loop or a repeated edge is never a bridge. */
int32_t dbcm_bridges(dbcm_call *call, int64_t num_nodes, const int32_t *edges, int64_t num_edges,
                     uint8_t *is_bridge);

/* Sets *simple to 1 if there is no loop and no repeated edge, and else to 0. */
int32_t dbcm_is_simple(dbcm_call *call, int64_t num_nodes, const int32_t *edges,
                       int64_t num_edges, int32_t *simple);

/* Drops loops and repeated edges in place, and counts them. The first copy of each
 * edge stays, in order, so num_edges - *loops - *repeats edges are left. */
int32_t dbcm_simplify(dbcm_call *call, int64_t num_nodes, int32_t *edges, int64_t num_edges,
                      int64_t *loops, int64_t *repeats);

/* ---- Building networks ---- */

/* Flags of dbcm_generate. With none it is the paper's model, a multigraph. */
enum {
    DBCM_SIMPLE = 1,    /* no loops or repeated edges */
    DBCM_CONNECTED = 2, /* one component */
    DBCM_RETRY = 4      /* a stub whose tree edge is rejected tries again */
};

/* Builds the degree-biased configuration model, in which a tree edge is accepted
 * with probability p. num_edges must be half the sum of the degrees. */
int32_t dbcm_generate(dbcm_call *call, const int32_t *degrees, int64_t num_nodes, double p,
                      int32_t flags, uint64_t seed, int32_t *edges, int64_t num_edges);

/* The same for a digraph, with a tree out of the hubs and a tree into them. Each arc
 * is a tail and a head, and DBCM_CONNECTED means strongly connected. num_arcs must be
 * the sum of the out-degrees; degrees that no such digraph has are reported first. */
int32_t dbcm_generate_directed(dbcm_call *call, const int32_t *out_degrees,
                               const int32_t *in_degrees, int64_t num_nodes, double p,
                               int32_t flags, uint64_t seed, int32_t *arcs, int64_t num_arcs);

/* The settings and the outcome of dbcm_optimize and dbcm_solve. */
typedef struct dbcm_search {
    uint64_t seed;     /* in */
    double effort;     /* in: scales a fixed amount of work; 0 means 1 */
    double time_limit; /* in: seconds, in place of effort; 0 means none */
    int32_t diameter;  /* in: nonzero ranks by diameter first */
    int32_t found;     /* out: 1 if edges was written */
    int32_t optimal;   /* out: 1 if the result is proven optimal */
    char method[64];   /* out: what made the result, ended by a zero byte */
} dbcm_search;

/* Searches for the simple, connected graph with these degrees whose paths are
 * shortest. start is NULL or a graph with these degrees to begin from. It and
 * edges hold num_edges edges, half the sum of the degrees. With DBCM_STOPPED,
 * edges holds the best graph so far if search->found is set. */
int32_t dbcm_optimize(dbcm_call *call, const int32_t *degrees, int64_t num_nodes,
                      const int32_t *start, dbcm_search *search, int32_t *edges,
                      int64_t num_edges);

/* Flags of dbcm_problem.rules. Without its flag, a field is not read. */
enum {
    DBCM_ALLOW = 1,
    DBCM_MAX_LENGTH = 2,
    DBCM_TOTAL_LENGTH = 4,
    DBCM_MAX_CHANGES = 8,
    DBCM_BRIDGELESS = 16 /* only the edge of a leaf may be a bridge */
};

/* Values of dbcm_problem.metric. */
enum {
    DBCM_EUCLIDEAN = 0,
    DBCM_MANHATTAN = 1,
    DBCM_HAVERSINE = 2 /* from longitude and latitude in degrees, to kilometres */
};

/* What dbcm_solve and dbcm_add_edges look for. Any of the rules combine. */
typedef struct dbcm_problem {
    int64_t size;
    const int32_t *degrees;
    int64_t num_nodes;
    const int32_t *start;  /* NULL, or a graph with these degrees to begin from */
    const int32_t *keep;   /* edges that the result must have */
    int64_t num_keep;
    const int32_t *forbid; /* pairs that it must not join */
    int64_t num_forbid;
    /* NULL, or today's graph, which may have other degrees. It and start stand in
     * for each other. An edge is new if the source lacks it, or there is none. */
    const int32_t *source;
    int64_t num_source;
    int64_t rules;
    const int32_t *allow; /* the only pairs that a new edge may join */
    int64_t num_allow;
    const int32_t *sides;    /* NULL, or a group for each node; no edge lies within one */
    const double *positions; /* NULL, or dimensions coordinates for each node */
    int64_t dimensions;
    int64_t metric;
    const double *lengths; /* NULL, or in place of positions a symmetric matrix */
    double max_length;     /* of a new edge */
    double total_length;   /* of all edges */
    int64_t max_changes;   /* how many of the source's edges the result may lack */
    /* The demand by which pairs are weighed, as in dbcm_demand; all NULL for none. */
    const double *weights;
    const int32_t *demand_pairs;
    const double *amounts;
    int64_t num_demand_pairs;
    /* Unless directed is 0, every pair is an arc from its first node to its second, degrees
     * are out-degrees, lengths need not be symmetric, and connected means strongly. */
    int64_t directed;
    const int32_t *in_degrees; /* read only with directed */
} dbcm_problem;

/* Why a search ended. Each text is ended by a zero byte. */
typedef struct dbcm_outcome {
    int64_t size;
    char stopped[16];  /* "optimal", "budget", "stalled", "memory" or "interrupted" */
    char refusal[256]; /* with "memory": what was refused to a method that was left out */
} dbcm_outcome;

/* Is dbcm_optimize with constraints and a reason for the end. If it finds no graph
 * that obeys them, it returns DBCM_INVALID, and the message says whether none exists. */
int32_t dbcm_solve(dbcm_call *call, const dbcm_problem *problem, dbcm_search *search,
                   dbcm_outcome *outcome, int32_t *edges, int64_t num_edges);

/* Searches for the count new edges with which the paths of problem->source are
 * shortest, and writes them in the order in which to build them. problem->degrees,
 * like in_degrees, is NULL or an upper limit for each node. The rest is as for dbcm_solve. */
int32_t dbcm_add_edges(dbcm_call *call, const dbcm_problem *problem, dbcm_search *search,
                       dbcm_outcome *outcome, int32_t *added, int64_t count);

/* ---- Path lengths ---- */

/* Values of samples besides a number of roots. */
enum {
    DBCM_SAMPLES_AUTO = 0, /* exact while that is quick, else a standard error near 0.1% */
    DBCM_SAMPLES_ALL = -1  /* exact */
};

typedef struct dbcm_path_summary {
    int64_t roots;         /* how many were searched from; num_nodes when exact */
    double mean;           /* infinite when the graph is disconnected */
    double standard_error; /* of the mean over the pairs that a path joins */
} dbcm_path_summary;

/* Measures shortest paths from uniformly drawn roots. Unless histogram is NULL,
 * it receives an int64_t for each distance from 0: the number of (root, other
 * node) pairs that far apart. */
int32_t dbcm_path_lengths(dbcm_call *call, int64_t num_nodes, const int32_t *edges,
                          int64_t num_edges, int64_t samples, uint64_t seed,
                          dbcm_path_summary *summary, dbcm_buffer *histogram);

enum { DBCM_SMALL_NODES = 128 };

typedef struct dbcm_small_histogram {
    int64_t counts[DBCM_SMALL_NODES];
    int32_t length;    /* of counts */
    int32_t num_nodes; /* in, or 0 for one more than the largest in edges; out */
} dbcm_small_histogram;

/* Writes the exact histogram of a graph of up to DBCM_SMALL_NODES nodes. It has
 * no dbcm_buffer to release, which matters in a call of a microsecond or two. */
int32_t dbcm_small_path_lengths(dbcm_call *call, const int32_t *edges, int32_t num_edges,
                                dbcm_small_histogram *histogram);

/* The next three are the steps of dbcm_path_lengths, for spreading one
 * measurement over several machines. */

/* Returns the roots that dbcm_path_lengths would use, as int32_t. */
int32_t dbcm_sample_roots(dbcm_call *call, int64_t num_nodes, const int32_t *edges,
                          int64_t num_edges, int64_t samples, uint64_t seed, dbcm_buffer *roots);

/* Writes, for each root, the sum of its distances and how many other nodes it
 * reaches. */
int32_t dbcm_measure_roots(dbcm_call *call, int64_t num_nodes, const int32_t *edges,
                           int64_t num_edges, const int32_t *roots, int64_t num_roots,
                           int64_t *sums, int64_t *reached, dbcm_buffer *histogram);

/* Computes the standard error from the sums and counts of all sampled roots. */
int32_t dbcm_standard_error(dbcm_call *call, int64_t num_nodes, const int64_t *sums,
                            const int64_t *reached, int64_t num_roots, double *standard_error);

#include "dbcm_analysis.h"
#include "dbcm_exact.h"
#include "dbcm_files.h"
#include "dbcm_measure.h"
#include "dbcm_uniform.h"

#ifdef __cplusplus
}
#endif

#endif /* DBCM_H */
