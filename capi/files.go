package main

// #include "exports.h"
import "C"

import (
	"encoding/json"
	"errors"
	"os"
	"strings"
	"unsafe"

	"dbcm/gocore/graph"
	"dbcm/gocore/graphio"
	"dbcm/gocore/task"
)

//export dbcm_read_network
func dbcm_read_network(call *C.dbcm_call, path *C.const_char, options *C.dbcm_read_options, summary *C.dbcm_file_summary, edges, labels *C.dbcm_buffer) C.int32_t {
	return guard(call, func(ctl *task.Control) error {
		return readEdges(path, options, summary, edges, labels, func(file *os.File, opts graphio.Options) (*graphio.Network, error) {
			return graphio.ReadNetwork(ctl, file, opts)
		})
	})
}

// The size that dbcm_keep had in the release that added it.
const firstKeepSize = 288

//export dbcm_read_graph
func dbcm_read_graph(call *C.dbcm_call, path *C.const_char, options *C.dbcm_read_options, keep *C.dbcm_keep, summary *C.dbcm_file_summary, edges, weights, labels *C.dbcm_buffer) C.int32_t {
	return guard(call, func(ctl *task.Control) error {
		wanted := keepOf(sized(keep, firstKeepSize))
		required(weights)
		return readEdges(path, options, summary, edges, labels, func(file *os.File, opts graphio.Options) (*graphio.Network, error) {
			net, err := graphio.ReadGraph(ctl, file, opts, wanted)
			if err != nil {
				return nil, err
			}
			keep.is_weighted, keep.is_directed = cBool(net.Weights != nil), cBool(net.Directed)
			return net, fill(weights, net.Weights)
		})
	})
}

func keepOf(given C.dbcm_keep) graphio.Keep {
	if uint32(given.weights) > C.DBCM_WEIGHTS_DROPPED {
		panic(badArgument("keep->weights is out of range"))
	}
	keep := graphio.Keep{Weights: graphio.Weights(given.weights), Directed: given.directed != 0, WarnOfArcs: given.warn_of_arcs != 0}
	if given.has_column != 0 {
		keep.Column = new(columnOf(given.column))
	}
	return keep
}

// readEdges is readFile for a network.
func readEdges(path *C.const_char, options *C.dbcm_read_options, summary *C.dbcm_file_summary, edges, labels *C.dbcm_buffer,
	read func(*os.File, graphio.Options) (*graphio.Network, error)) error {
	return readFile(path, options, summary, labels, func(file *os.File, opts graphio.Options) (graphio.Labels, error) {
		required(edges)
		opts.Allocate = func(count int) ([]graph.Edge, error) { return allocate[graph.Edge](edges, count) }
		net, err := read(file, opts)
		if err != nil {
			return graphio.Labels{}, err
		}
		summary.num_nodes = C.int64_t(net.Nodes)
		summary.dropped_loops, summary.dropped_repeats = C.int64_t(net.Loops), C.int64_t(net.Repeats)
		edges.size = C.int64_t(len(net.Edges)) * C.int64_t(unsafe.Sizeof(graph.Edge{}))
		return net.Labels, nil
	})
}

//export dbcm_keep_shortest
func dbcm_keep_shortest(call *C.dbcm_call, numNodes C.int64_t, edges *C.int32_t, numEdges C.int64_t, weights *C.double, directed C.int32_t, loops, repeats *C.int64_t) C.int32_t {
	return guard(call, func(ctl *task.Control) error {
		net := graphio.Network{Nodes: int(numNodes), Edges: view[graph.Edge](edges, numEdges), Weights: optional[float64](weights, numEdges), Directed: directed != 0}
		err := net.Simplify(ctl)
		*required(loops), *required(repeats) = C.int64_t(net.Loops), C.int64_t(net.Repeats)
		return err
	})
}

//export dbcm_read_degrees
func dbcm_read_degrees(call *C.dbcm_call, path *C.const_char, options *C.dbcm_read_options, summary *C.dbcm_file_summary, degrees, labels *C.dbcm_buffer) C.int32_t {
	return guard(call, func(ctl *task.Control) error {
		return readFile(path, options, summary, labels, func(file *os.File, opts graphio.Options) (graphio.Labels, error) {
			opts.IgnoreLabels = labels == nil
			values, names, err := graphio.ReadDegrees(ctl, file, opts)
			if err != nil {
				return names, err
			}
			summary.num_nodes = C.int64_t(len(values))
			return names, fill(degrees, values)
		})
	})
}

//export dbcm_read_directed_degrees
func dbcm_read_directed_degrees(call *C.dbcm_call, path *C.const_char, options *C.dbcm_read_options, summary *C.dbcm_file_summary, outDegrees, inDegrees, labels *C.dbcm_buffer) C.int32_t {
	return guard(call, func(ctl *task.Control) error {
		return readFile(path, options, summary, labels, func(file *os.File, opts graphio.Options) (graphio.Labels, error) {
			opts.IgnoreLabels = labels == nil
			out, in, names, err := graphio.ReadDirectedDegrees(ctl, file, opts)
			if err != nil {
				return names, err
			}
			summary.num_nodes = C.int64_t(len(out))
			return names, errors.Join(fill(outDegrees, out), fill(inDegrees, in))
		})
	})
}

//export dbcm_read_table
func dbcm_read_table(call *C.dbcm_call, path *C.const_char, options *C.dbcm_read_options, table *C.dbcm_buffer) C.int32_t {
	return guard(call, func(ctl *task.Control) error {
		return withFile(path, options, func(file *os.File, opts graphio.Options) error {
			found := tableContent{Rows: [][3]any{}, Warnings: []string{}}
			opts.Warn = func(message string) { found.Warnings = append(found.Warnings, message) }
			delimiter, err := graphio.ReadRows(ctl, file, opts, found.add)
			if err = errors.Join(err, found.refusal); err != nil {
				return err
			}
			found.Delimiter = string(delimiter)
			text, err := json.Marshal(found)
			return errors.Join(err, fill(required(table), text))
		})
	})
}

// tableContent is the answer of dbcm_read_table.
type tableContent struct {
	Delimiter string
	Rows      [][3]any
	Warnings  []string

	size, checked int64 // bytes held, now and at the last check of memory
	refusal       error
}

func (t *tableContent) add(line int, cells []string, comment bool) {
	if t.refusal != nil {
		return
	}
	const rowBytes, cellBytes = 96, 24
	t.Rows, t.size = append(t.Rows, [3]any{line, cells, comment}), t.size+rowBytes
	for _, cell := range cells {
		t.size += cellBytes + int64(len(cell))
	}
	if t.size > 2*t.checked {
		t.checked, t.refusal = t.size, task.CheckMemory(4*t.size) // to double, and then to encode
	}
}

//export dbcm_describe_file
func dbcm_describe_file(call *C.dbcm_call, path *C.const_char, options *C.dbcm_read_options, shape *C.dbcm_buffer) C.int32_t {
	return guard(call, func(ctl *task.Control) error {
		return withFile(path, options, func(file *os.File, opts graphio.Options) error {
			found, err := graphio.Describe(ctl, file, opts)
			if err != nil {
				return err
			}
			text, err := json.Marshal(found)
			return errors.Join(err, fill(required(shape), text))
		})
	})
}

//export dbcm_unpack_file
func dbcm_unpack_file(call *C.dbcm_call, path *C.const_char, options *C.dbcm_read_options, target *C.const_char) C.int32_t {
	return guard(call, func(ctl *task.Control) error {
		return withFile(path, options, func(file *os.File, opts graphio.Options) error {
			return withNewFile(target, func(content *os.File) error { return graphio.Unpack(ctl, content, file, opts) })
		})
	})
}

//export dbcm_write_network
func dbcm_write_network(call *C.dbcm_call, path, format, compression *C.const_char, numNodes C.int64_t, edges *C.const_int32, numEdges C.int64_t, labelKind C.int32_t, labels *C.const_char, labelsSize C.int64_t) C.int32_t {
	return dbcm_write_graph(call, path, format, compression, numNodes, edges, numEdges, nil, 0, labelKind, labels, labelsSize)
}

//export dbcm_write_graph
func dbcm_write_graph(call *C.dbcm_call, path, format, compression *C.const_char, numNodes C.int64_t, edges *C.const_int32, numEdges C.int64_t, weights *C.const_double, directed, labelKind C.int32_t, labels *C.const_char, labelsSize C.int64_t) C.int32_t {
	return guard(call, func(ctl *task.Control) (err error) {
		net := &graphio.Network{Nodes: int(numNodes), Edges: view[graph.Edge](edges, numEdges)}
		net.Weights, net.Directed = optional[float64](weights, numEdges), directed != 0
		if net.Labels, err = decodeLabels(labelKind, view[byte](labels, labelsSize)); err != nil {
			return err
		}
		as, packed := graphio.Format(C.GoString(required(format))), graphio.Compression(C.GoString(required(compression)))
		return withNewFile(path, func(file *os.File) error { return graphio.Write(ctl, file, net, as, packed) })
	})
}

//export dbcm_write_compressed
func dbcm_write_compressed(call *C.dbcm_call, path, compression, data *C.const_char, size C.int64_t) C.int32_t {
	return guard(call, func(ctl *task.Control) error {
		content, packed := view[byte](data, size), graphio.Compression(C.GoString(required(compression)))
		return withNewFile(path, func(file *os.File) error { return graphio.Pack(ctl, file, content, packed) })
	})
}

// readFile does what the readers share: warnings and labels.
func readFile(path *C.const_char, options *C.dbcm_read_options, summary *C.dbcm_file_summary, labels *C.dbcm_buffer,
	read func(*os.File, graphio.Options) (graphio.Labels, error)) error {
	*required(summary) = C.dbcm_file_summary{}
	return withFile(path, options, func(file *os.File, opts graphio.Options) error {
		var warnings []string
		opts.Warn = func(message string) { warnings = append(warnings, message) }
		names, err := read(file, opts)
		if err != nil {
			return err
		}
		setText(summary.warnings[:], strings.Join(warnings, "\n"))
		summary.label_kind, err = encodeLabels(names, labels)
		return err
	})
}

// withFile opens a file for reading, and converts the options.
func withFile(path *C.const_char, options *C.dbcm_read_options, use func(*os.File, graphio.Options) error) error {
	opts := readOptions(options)
	opts.Name = C.GoString(required(path))
	file, err := os.Open(opts.Name)
	if err != nil {
		return err
	}
	defer file.Close()
	return use(file, opts)
}

// withNewFile creates a file, and closes it after write.
func withNewFile(path *C.const_char, write func(*os.File) error) (err error) {
	file, err := os.Create(C.GoString(required(path)))
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, file.Close()) }()
	return write(file)
}

func readOptions(given *C.dbcm_read_options) (opts graphio.Options) {
	if given == nil {
		return opts
	}
	if uint32(given.num_columns) > 2 || uint32(given.header) > C.DBCM_HEADER_ABSENT || uint32(given.delimiter) > 127 {
		panic(badArgument("num_columns, header or delimiter is out of range"))
	}
	opts = graphio.Options{
		Format:     graphio.Format(fieldText(given.format[:])),
		Encoding:   fieldText(given.encoding[:]),
		Skip:       int(given.skip),
		TextLabels: given.text_labels != 0,
		Header:     graphio.Header(given.header),
		Delimiter:  byte(given.delimiter),
	}
	if given.has_comments != 0 {
		opts.Comments = new(fieldText(given.comments[:]))
	}
	for _, column := range given.columns[:given.num_columns] {
		opts.Columns = append(opts.Columns, columnOf(column))
	}
	return opts
}

func columnOf(column C.dbcm_column) graphio.Column {
	return graphio.Column{Name: fieldText(column.name[:]), Position: int(column.position)}
}

func fieldText(field []C.char) string {
	text, _, _ := strings.Cut(C.GoStringN(&field[0], C.int(len(field))), "\x00")
	return text
}
