/* dbcm_exact.h: the exact cases, the lower bound and the paper's annealing.
 * Include dbcm.h, not this file. */
#ifndef DBCM_EXACT_H
#define DBCM_EXACT_H

/* Writes an average path length that no connected graph with these degrees is
 * below, loops and parallel edges allowed; infinity if there is no such graph. */
int32_t dbcm_lower_bound(dbcm_call *call, const int32_t *degrees, int64_t num_nodes, double *bound);

/* Writes the same bound as a sum over unordered pairs, which is
 * bound[0] + 2^64 * bound[1]. It is DBCM_INVALID if there is no such graph. */
int32_t dbcm_wiener_bound(dbcm_call *call, const int32_t *degrees, int64_t num_nodes,
                          uint64_t *bound);

/* The same two for strongly connected digraphs. The sum is over ordered pairs. */
int32_t dbcm_lower_bound_directed(dbcm_call *call, const int32_t *out_degrees,
                                  const int32_t *in_degrees, int64_t num_nodes, double *bound);
int32_t dbcm_total_bound_directed(dbcm_call *call, const int32_t *out_degrees,
                                  const int32_t *in_degrees, int64_t num_nodes, uint64_t *bound);

/* Writes the num_nodes - 1 edges of the tree with the shortest paths. */
int32_t dbcm_greedy_tree(dbcm_call *call, const int32_t *degrees, int64_t num_nodes,
                         int32_t *edges);

/* Writes the num_nodes - 1 edges of Goubko's tree for one weight a node. It is
 * optimal if inversion[0] and inversion[1] are -1. Otherwise they are two inner
 * nodes, of which the first has the smaller degree and the larger weight. */
int32_t dbcm_weighted_tree(dbcm_call *call, const int32_t *degrees, const double *weights,
                           int64_t num_nodes, int32_t *edges, int32_t *inversion);

/* Writes the num_nodes edges of a graph with one cycle and short paths, the
 * cycle's edges first. A girth of 0 asks for the best one. *proven is 1 if it is
 * proven that no graph of any girth has shorter paths, and else 0. */
int32_t dbcm_unicyclic(dbcm_call *call, const int32_t *degrees, int64_t num_nodes, int32_t girth,
                       int32_t *edges, int32_t *proven);

/* The schedule of dbcm_anneal. A zero takes the paper's value. */
typedef struct dbcm_schedule {
    double t_start;     /* 0.1 */
    double t_stop;      /* 0.001 */
    double cooling;     /* 0.9 */
    int32_t candidates; /* 60 */
    int32_t multigraph; /* nonzero allows loops and parallel edges */
    uint64_t seed;
} dbcm_schedule;

/* Runs the paper's simulated annealing and writes the best graph that it met.
 * start is NULL or a graph with these degrees; num_edges is half their sum.
 * trace receives doubles: the energy at the start and after each candidate. With
 * DBCM_STOPPED, edges and trace hold the run so far, unless trace is empty. */
int32_t dbcm_anneal(dbcm_call *call, const int32_t *degrees, int64_t num_nodes,
                    const int32_t *start, dbcm_schedule *schedule, int32_t *edges,
                    int64_t num_edges, dbcm_buffer *trace);

#endif /* DBCM_EXACT_H */
