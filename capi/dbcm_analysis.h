/* dbcm_analysis.h: degree correlations and connectivity. Include dbcm.h, not this file. */
#ifndef DBCM_ANALYSIS_H
#define DBCM_ANALYSIS_H

/* The nodes of one degree, and the mean and the standard deviation of their
 * mean neighbour degrees. */
typedef struct dbcm_degree_class {
    int64_t degree;
    int64_t nodes;
    double mean;
    double std;
} dbcm_degree_class;

/* Fills classes with a dbcm_degree_class for each positive degree, ascending. */
int32_t dbcm_neighbor_degree(dbcm_call *call, int64_t num_nodes, const int32_t *edges,
                             int64_t num_edges, dbcm_buffer *classes);

/* For each of the ascending counts, writes the mean over all nodes of the mean
 * neighbour degree in the graph of the first count edges. */
int32_t dbcm_neighbor_degree_growth(dbcm_call *call, int64_t num_nodes, const int32_t *edges,
                                    int64_t num_edges, const int64_t *counts, int64_t num_counts,
                                    double *means);

/* Writes <k^2>/<k>^2. */
int32_t dbcm_heterogeneity(dbcm_call *call, const int32_t *degrees, int64_t num_nodes,
                           double *heterogeneity);

/* Writes the share of connected graphs among draws of the paper's model, whose
 * seeds count up from seed. A nonzero retry lets a rejected stub try again. */
int32_t dbcm_connection_probability(dbcm_call *call, const int32_t *degrees, int64_t num_nodes,
                                    double p, int32_t retry, int64_t draws, uint64_t seed,
                                    double *share);

#endif /* DBCM_ANALYSIS_H */
