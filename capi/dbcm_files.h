/* dbcm_files.h: reading and writing files. Include dbcm.h, not this. */
#ifndef DBCM_FILES_H
#define DBCM_FILES_H

/* Values of dbcm_read_options.header. */
enum { DBCM_HEADER_AUTO = 0, DBCM_HEADER_PRESENT = 1, DBCM_HEADER_ABSENT = 2 };

/* A column by its name or, if that is empty, by its position from 0. */
typedef struct dbcm_column {
    char name[252];
    int32_t position;
} dbcm_column;

/* Settles what a file leaves open. Zero it to detect everything. Text is UTF-8,
 * ended by a zero byte. */
typedef struct dbcm_read_options {
    int64_t skip;           /* lines to pass over first */
    int32_t header;         /* whether a table's first row names its columns */
    int32_t delimiter;      /* an ASCII character; a space stands for any blanks */
    int32_t text_labels;    /* nonzero keeps every name as text, as written */
    int32_t has_comments;   /* nonzero if comments is given */
    int32_t num_columns;    /* 0; else 1 for degrees, and 2 for a network or directed ones */
    dbcm_column columns[2];
    char comments[16];      /* the characters that start a comment line */
    char format[16];        /* edgelist, csv, tsv, rtable, matrix, biadjacency, adjlist, sif,
                             * grid, mtx, pajek, metis, dimacs, gml or graphml */
    char encoding[64];      /* such as "cp1251" */
} dbcm_read_options;

/* How the bytes of labels are laid out. */
enum {
    DBCM_LABELS_NONE = 0,     /* no bytes */
    DBCM_LABELS_FROM_ONE = 1, /* no bytes; node i is called i + 1 */
    DBCM_LABELS_INTEGERS = 2, /* an int64_t for each node */
    DBCM_LABELS_TEXT = 3,     /* a JSON array with a string for each node */
    DBCM_LABELS_JSON = 4      /* the same, but each string holds a JSON value */
};

/* What a reader found. */
typedef struct dbcm_file_summary {
    int64_t num_nodes;
    int64_t dropped_loops;
    int64_t dropped_repeats;
    int32_t label_kind;
    char warnings[1024]; /* a line for each assumption that was made */
} dbcm_file_summary;

/* Reads a network as an undirected, simple graph; only a saved edge list keeps
 * its loops and parallel edges. One with lengths or direction is refused, and needs
 * dbcm_read_graph. options and labels may be NULL. */
int32_t dbcm_read_network(dbcm_call *call, const char *path, dbcm_read_options *options,
                          dbcm_file_summary *summary, dbcm_buffer *edges, dbcm_buffer *labels);

/* Values of dbcm_keep.weights. */
enum {
    DBCM_WEIGHTS_IF_SAVED = 0, /* only a saved edge list keeps its lengths */
    DBCM_WEIGHTS_REQUIRED = 1, /* a file without lengths is refused */
    DBCM_WEIGHTS_DROPPED = 2
};

/* What to keep besides nodes and edges, and what was kept. Zero it, then set size. */
typedef struct dbcm_keep {
    int64_t size; /* sizeof(dbcm_keep) */
    int32_t weights;
    int32_t directed;    /* nonzero reads arcs, and two for an edge declared undirected */
    int32_t has_column;  /* nonzero if the required lengths are not the format's own, */
    dbcm_column column;  /* but those in this column or attribute */
    int32_t is_weighted; /* out: the edges have lengths */
    int32_t is_directed; /* out: the edges are arcs */
    int32_t warn_of_arcs; /* nonzero warns if the file shows a direction that is ignored */
} dbcm_keep;

/* dbcm_read_network with lengths and direction. weights receives a double for each
 * edge, if there are lengths. Of repeated edges the shortest is kept. A saved edge
 * list comes back whole without being asked. */
int32_t dbcm_read_graph(dbcm_call *call, const char *path, dbcm_read_options *options,
                        dbcm_keep *keep, dbcm_file_summary *summary, dbcm_buffer *edges,
                        dbcm_buffer *weights, dbcm_buffer *labels);

/* dbcm_simplify as the readers do it: the first copy of an edge gets the shortest
 * length, and opposite arcs are no repeats. weights may be NULL. */
int32_t dbcm_keep_shortest(dbcm_call *call, int64_t num_nodes, int32_t *edges, int64_t num_edges,
                           double *weights, int32_t directed, int64_t *loops, int64_t *repeats);

/* Reads a degree sequence as int32_t. options and labels may be NULL. */
int32_t dbcm_read_degrees(dbcm_call *call, const char *path, dbcm_read_options *options,
                          dbcm_file_summary *summary, dbcm_buffer *degrees, dbcm_buffer *labels);

/* Reads out- and in-degrees as int32_t, from the columns that a header such as
 * "node,out_degree,in_degree" or the options name. Without either, a row is an
 * out-degree and an in-degree, which may follow a node. options and labels may be NULL. */
int32_t dbcm_read_directed_degrees(dbcm_call *call, const char *path, dbcm_read_options *options,
                                   dbcm_file_summary *summary, dbcm_buffer *out_degrees,
                                   dbcm_buffer *in_degrees, dbcm_buffer *labels);

/* Splits a table into cells, as a JSON object. Its "Rows" has [line, cells,
 * comment] for each line that is not empty, where comment says that the line
 * starts like one. "Delimiter" is the character that parts the cells, and
 * "Warnings" lists the assumptions that were made. options may be NULL. */
int32_t dbcm_read_table(dbcm_call *call, const char *path, dbcm_read_options *options,
                        dbcm_buffer *table);

/* Says what dbcm_read_network would take a file for, as a JSON object. Its
 * "Format" is one of those above, "" if that is unclear, or one that is left to
 * other libraries: gexf, json, graph6, dot, lgl, dl, xlsx, npy, npz or mat.
 * "Description" is for people, and "Packed" says whether it is compressed or in
 * a zip archive. options may be NULL. */
int32_t dbcm_describe_file(dbcm_call *call, const char *path, dbcm_read_options *options,
                           dbcm_buffer *shape);

/* Copies a file's content to target, for another library to read: without its
 * compression and within the readers' limits. Text loses the lines to skip, gets
 * LF line ends, and becomes UTF-8 if its encoding is marked or given. */
int32_t dbcm_unpack_file(dbcm_call *call, const char *path, dbcm_read_options *options,
                         const char *target);

/* Writes a network straight to path; to replace a file atomically, write beside
 * it and rename. format is "edgelist", "csv", "tsv", "graphml" or "mtx", and
 * compression is "", "gzip" or "zstd". labels_size is in bytes. */
int32_t dbcm_write_network(dbcm_call *call, const char *path, const char *format,
                           const char *compression, int64_t num_nodes, const int32_t *edges,
                           int64_t num_edges, int32_t label_kind, const char *labels,
                           int64_t labels_size);

/* dbcm_write_network with a length for each edge, unless weights is NULL, and with
 * arcs if directed is nonzero. */
int32_t dbcm_write_graph(dbcm_call *call, const char *path, const char *format,
                         const char *compression, int64_t num_nodes, const int32_t *edges,
                         int64_t num_edges, const double *weights, int32_t directed,
                         int32_t label_kind, const char *labels, int64_t labels_size);

/* Writes size bytes straight to path. compression is "gzip" or "zstd". */
int32_t dbcm_write_compressed(dbcm_call *call, const char *path, const char *compression,
                              const char *data, int64_t size);

#endif /* DBCM_FILES_H */
