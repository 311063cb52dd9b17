package format

import (
	"encoding/binary"
	"strconv"
	"strings"

	"dbcm/gocore/graph"
	"dbcm/gocore/graphio/internal/collect"
	"dbcm/gocore/graphio/internal/fault"
	"dbcm/gocore/graphio/internal/field"
	"dbcm/gocore/graphio/internal/stream"
	"dbcm/gocore/internal/arena"
	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

// An event is a row of a dynamic KONECT file: it adds or removes an edge.
type event struct {
	time float64
	adds bool
}

const eventBytes = 16

func parseEvent(in *stream.Input, cells [][]byte) (e event) {
	sign := "1"
	if len(cells) > 2 {
		sign = field.Key(strings.TrimPrefix(string(cells[2]), "+"))
	}
	if e.adds = sign == "1"; !e.adds && sign != "-1" {
		in.Refuse("%s is neither +1 nor -1, which add and remove an edge in a dynamic KONECT file; mend the row", fault.Show(cells[2]))
	}
	if len(cells) > 3 {
		var err error
		if e.time, err = strconv.ParseFloat(string(cells[3]), 64); err != nil {
			in.Refuse("the time %s is not a number; mend the row", fault.Show(cells[3]))
		}
	}
	return e
}

// lastingEdges keeps, in place, the edges whose last event adds them. Events at
// one time happen in the order of the file.
func lastingEdges(ctl *task.Control, edges []graph.Edge, events []event, directed bool) []graph.Edge {
	var pairs collect.Names
	last := arena.Make[int32](nil, len(edges)) // the row of each pair's last event
	work.Steps(ctl, len(edges), func(lo, hi int) {
		var key [8]byte
		for row := lo; row < hi; row++ {
			u, v := edges[row][0], edges[row][1]
			if !directed {
				u, v = min(u, v), max(u, v)
			}
			binary.LittleEndian.PutUint64(key[:], uint64(u)<<32|uint64(v))
			if pair, added := pairs.Add(key[:], 0); added || events[row].time >= events[last[pair]].time {
				last[pair] = int32(row)
			}
		}
	})
	kept := edges[:0]
	for _, row := range last[:pairs.Len()] { // a pair's rows come no earlier than its number
		if events[row].adds {
			kept = append(kept, edges[row])
		}
	}
	return kept
}
