/* Builds a network from C and measures it. `make c-example` compiles and runs this. */
#include <stdio.h>

#include "dbcm.h"

enum { NODES = 6, EDGES = 6 };

static int fail(const dbcm_call *call) {
    fprintf(stderr, "dbcm: %s\n", call->message);
    return 1;
}

int main(void) {
    const int32_t degrees[NODES] = {2, 2, 2, 2, 2, 2};
    const uint64_t seed = 1;
    int32_t edges[2 * EDGES];
    dbcm_call call = {0};
    dbcm_path_summary summary;
    dbcm_buffer histogram = {0};

    if (dbcm_generate(&call, degrees, NODES, 1.0, DBCM_SIMPLE | DBCM_CONNECTED, seed, edges, EDGES))
        return fail(&call);
    if (dbcm_path_lengths(&call, NODES, edges, EDGES, DBCM_SAMPLES_ALL, seed, &summary, &histogram))
        return fail(&call);

    int diameter = (int)(histogram.size / sizeof(int64_t)) - 1;
    dbcm_free(histogram.data);
    printf("mean %g, diameter %d\n", summary.mean, diameter);
    return 0;
}
