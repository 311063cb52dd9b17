package collect

import (
	"bytes"
	"hash/maphash"
	"runtime"
	"strconv"
	"unsafe"

	"dbcm/gocore/graphio/internal/fault"
	"dbcm/gocore/graphio/internal/limit"
	"dbcm/gocore/graphio/internal/stream"
	"dbcm/gocore/internal/arena"
	"dbcm/gocore/internal/work"
)

// Names numbers distinct names in order of arrival. Unlike a map it knows
// its size, so memory can be checked, and it gives the collector nothing to scan.
type Names struct {
	text  []byte
	ends  []int
	lines []int    // where each name was first seen
	slots []uint64 // 32 bits of hash, then the name's number plus 1; 0 is free
}

// nameBatch is how many names warm takes at most.
const nameBatch = 256

var nameSeed = maphash.MakeSeed()

// Len returns the number of names.
func (s *Names) Len() int { return len(s.ends) }

// Line returns the line where a name was first seen.
func (s *Names) Line(i int) int { return s.lines[i] }

// Name returns the name with a number.
func (s *Names) Name(i int) []byte {
	if i == 0 {
		return s.text[:s.ends[0]]
	}
	return s.text[s.ends[i-1]:s.ends[i]]
}

// Add returns the number of a name, and whether it is new.
func (s *Names) Add(name []byte, line int) (number int32, added bool) {
	return s.addHashed(name, hashName(name), line)
}

func hashName(name []byte) uint64 { return maphash.Bytes(nameSeed, name) >> 32 }

func (s *Names) addHashed(name []byte, hash uint64, line int) (number int32, added bool) {
	if 2*s.Len() >= len(s.slots) {
		s.grow()
	}
	mask := uint64(len(s.slots) - 1)
	i := hash & mask
	for ; s.slots[i] != 0; i = (i + 1) & mask {
		if number = int32(s.slots[i]) - 1; s.slots[i]>>32 == hash && bytes.Equal(s.Name(int(number)), name) {
			return number, false
		}
	}
	limit.CheckNodes(line, int64(s.Len()+1))
	s.text = append(limit.WithRoom(s.text, len(name), 1), name...)
	s.ends = append(limit.WithRoom(s.ends, 1, 8), len(s.text))
	s.lines = append(limit.WithRoom(s.lines, 1, 8), line)
	s.slots[i] = hash<<32 | uint64(s.Len())
	return int32(s.Len() - 1), true
}

// warm loads what adding these names will read. Each step's cache misses
// overlap, while those of add would come one after another.
func (s *Names) warm(hashes []uint64) {
	if len(s.text) == 0 {
		return
	}
	var found [nameBatch]uint64
	mask, touched := uint64(len(s.slots)-1), byte(0)
	for i, hash := range hashes {
		found[i] = s.slots[hash&mask]
	}
	for i, hash := range hashes {
		for at := hash + 1; found[i] != 0 && found[i]>>32 != hash; at++ {
			found[i] = s.slots[at&mask]
		}
	}
	for i := range hashes {
		found[i] = uint64(s.ends[max(int(int32(found[i]))-1, 0)])
	}
	for i := range hashes {
		touched += s.text[max(found[i], 1)-1]
	}
	runtime.KeepAlive(touched)
}

func (s *Names) grow() {
	old := s.slots
	s.slots = arena.Make[uint64](nil, max(64, 2*len(old)))
	mask := uint64(len(s.slots) - 1)
	for _, slot := range old {
		if slot != 0 {
			i := slot >> 32 & mask
			for s.slots[i] != 0 {
				i = (i + 1) & mask
			}
			s.slots[i] = slot
		}
	}
}

// strings returns the names. They share the set's text, which is never rewritten.
func (s *Names) strings() []string {
	work.Reserve(16 * int64(s.Len()))
	names := make([]string, s.Len())
	for i := range names {
		name := s.Name(i)
		names[i] = unsafe.String(unsafe.SliceData(name), len(name))
	}
	return names
}

// Labels returns the names as integers if they all are, exactly as written.
func (s *Names) Labels(asText bool) Labels {
	if asText {
		return Labels{Text: s.strings()}
	}
	numbers := arena.Make[int64](nil, s.Len())
	var spelled []byte
	for i := range numbers {
		numbers[i], _ = strconv.ParseInt(string(s.Name(i)), 10, 64) // a failure is spelled differently
		if spelled = strconv.AppendInt(spelled[:0], numbers[i], 10); !bytes.Equal(spelled, s.Name(i)) {
			return Labels{Text: s.strings()}
		}
	}
	return Labels{Numbers: numbers}
}

// GivenNames are the optional labels of nodes that have an id as well.
type GivenNames struct {
	names  Names
	nodes  []int32 // of each name
	repeat string  // the first name given twice, and where
}

// Give labels a node.
func (g *GivenNames) Give(node int32, name []byte, line int) {
	if _, added := g.names.Add(name, line); added {
		g.nodes = append(limit.WithRoom(g.nodes, 1, 4), node)
	} else if g.repeat == "" {
		g.repeat = "line " + strconv.Itoa(line) + " repeats the label " + fault.Show(name)
	}
}

// Labels returns the names if each node has one of its own, or else the ids.
func (g *GivenNames) Labels(in *stream.Input, nodes int, ids Labels, asText bool) Labels {
	if g.names.Len() == 0 {
		return ids
	}
	if g.repeat == "" && g.names.Len() == nodes {
		place := limit.WithRoom([]int32(nil), nodes, 4)[:nodes]
		for i, node := range g.nodes {
			place[node] = int32(i)
		}
		var ordered Names
		for _, i := range place {
			ordered.Add(g.names.Name(int(i)), 0)
		}
		if ordered.Len() == nodes {
			return ordered.Labels(asText)
		}
	}
	problem := g.repeat
	if problem == "" {
		problem = "not every node has one label"
	}
	in.Warn("%s, so the nodes are labelled with their ids", problem)
	return ids
}
