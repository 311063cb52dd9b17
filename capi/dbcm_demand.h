/* dbcm_demand.h: path lengths in which some pairs of nodes count more than others.
 * Include dbcm.h, not this file. */
#ifndef DBCM_DEMAND_H
#define DBCM_DEMAND_H

/* The weight of each ordered pair of different nodes. Set either weights, or the
 * other three. Every number must be finite and not negative. */
typedef struct dbcm_demand {
    int64_t size;
    const double *weights; /* one for each node; a pair weighs their product */
    const int32_t *pairs;  /* from and to; repeats add up, and loops are ignored */
    const double *amounts; /* one for each pair */
    int64_t num_pairs;
} dbcm_demand;

typedef struct dbcm_demand_summary {
    int64_t size;
    int64_t roots;             /* how many were searched from */
    double mean;               /* infinite when a pair with demand has no path */
    double reachable_mean;     /* over the pairs that a path joins */
    double standard_deviation; /* over the same pairs */
    double standard_error;     /* of reachable_mean; 0 if each node with demand was a root */
} dbcm_demand_summary;

/* Is dbcm_path_lengths with weighted averages, and with roots drawn in proportion
 * to their demand. The histogram is not weighted. Unless load is NULL, it receives
 * a double for each distance from 0: the share of all demand that far apart. */
int32_t dbcm_demand_path_lengths(dbcm_call *call, int64_t num_nodes, const int32_t *edges,
                                 int64_t num_edges, const dbcm_demand *demand, int64_t samples,
                                 uint64_t seed, dbcm_demand_summary *summary,
                                 dbcm_buffer *histogram, dbcm_buffer *load);

/* The next three are the steps of dbcm_demand_path_lengths, for spreading one
 * measurement over several machines. Each takes the same graph, demand and seed. */

/* Writes how many roots dbcm_demand_path_lengths would use. */
int32_t dbcm_demand_count_roots(dbcm_call *call, int64_t num_nodes, const int32_t *edges,
                                int64_t num_edges, const dbcm_demand *demand, int64_t samples,
                                uint64_t seed, int64_t *num_roots);

/* Searches from count of those roots, starting with number first, and writes a mean
 * for each. histogram and units receive an int64_t for each distance from 0. */
int32_t dbcm_demand_measure_part(dbcm_call *call, int64_t num_nodes, const int32_t *edges,
                                 int64_t num_edges, const dbcm_demand *demand, int64_t num_roots,
                                 uint64_t seed, int64_t first, int64_t count, double *means,
                                 dbcm_buffer *histogram, dbcm_buffer *units);

/* Computes the result from the means of all roots, in order, and from the sums of
 * the parts' histograms and units, which have length entries each. */
int32_t dbcm_demand_join_parts(dbcm_call *call, int64_t num_nodes, const int32_t *edges,
                               int64_t num_edges, const dbcm_demand *demand, int64_t num_roots,
                               uint64_t seed, const double *means, const int64_t *histogram,
                               const int64_t *units, int64_t length, dbcm_demand_summary *summary,
                               dbcm_buffer *load);

#endif /* DBCM_DEMAND_H */
