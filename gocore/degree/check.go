package degree

import (
	"errors"
	"fmt"
	"iter"
	"math"
	"slices"

	"dbcm/gocore/graph"
	"dbcm/gocore/task"
)

// A NodeError blames one node for a sequence that no graph has.
type NodeError struct {
	Node    int
	Problem string // completes the sentence "node 3 …"
}

func (e *NodeError) Error() string { return fmt.Sprintf("node %d %s", e.Node, e.Problem) }

const (
	useFit        = "take the largest degrees that fit from dbcm.fit_degrees"
	liftSimple    = "pass simple=False to allow loops and parallel edges"
	liftConnected = "pass connected=False to allow several components"
)

// Check returns the number of edges of a graph with these degrees, or an error
// that names the condition which rules every such graph out. With simple, the
// graph may have no loops or parallel edges. It takes linear time.
func Check(degrees []int32, simple, connected bool) (edges int, err error) {
	n := len(degrees)
	if err := checkSize(n); err != nil {
		return 0, err
	}
	sum, least, most := 0, int32(math.MaxInt32), int32(0)
	for _, k := range degrees {
		sum += int(k)
		least, most = min(least, k), max(most, k)
	}
	blame := func(bad func(int32) bool, format string, args ...any) error {
		node := slices.IndexFunc(degrees, bad)
		return &NodeError{node, fmt.Sprintf("has degree %d", degrees[node]) + fmt.Sprintf(format, args...)}
	}
	switch {
	case least < 0:
		return 0, blame(func(k int32) bool { return k < 0 }, ", but a degree cannot be negative")
	case sum%2 == 1:
		return 0, fmt.Errorf("the degrees sum to %d, which is odd, but every edge has two ends; raise or lower one degree by 1, or %s", sum, useFit)
	case sum/2 > graph.MaxEdges:
		return 0, fmt.Errorf("the degrees ask for %d edges, but the limit is %d", sum/2, graph.MaxEdges)
	case simple && int(most) >= n:
		return 0, blame(func(k int32) bool { return int(k) >= n },
			", but in a simple graph on %d nodes it can have at most %d neighbours; %s, or %s", n, n-1, useFit, liftSimple)
	}
	// Zverovich and Zverovich: a narrow range of degrees is always graphical.
	if spread := float64(most) + float64(least) + 1; simple && spread*spread >= 4*float64(least)*float64(n) {
		if err := checkErdosGallai(degrees, int(most)); err != nil {
			return 0, err
		}
	}
	switch {
	case connected && n > 1 && least == 0:
		return 0, blame(func(k int32) bool { return k == 0 }, ", so the graph cannot be connected; %s", liftConnected)
	case connected && sum/2 < n-1:
		return 0, fmt.Errorf("the graph cannot be connected: %d nodes need at least %d edges, but the degrees give %d; %s",
			n, n-1, sum/2, liftConnected)
	}
	return sum / 2, nil
}

func checkSize(n int) error {
	if n == 0 {
		return errors.New("the degree sequence is empty; give at least one degree")
	}
	if n > graph.MaxNodes {
		return fmt.Errorf("the sequence has %d nodes, but the limit is %d", n, graph.MaxNodes)
	}
	return nil
}

func checkErdosGallai(degrees []int32, most int) error {
	if err := task.CheckMemory(4 * int64(most)); err != nil {
		return err
	}
	for c := range conditions(degrees, most) {
		if c.demand > c.room {
			return fmt.Errorf("no simple graph has these degrees: the largest %d of them sum to %d, but the nodes leave room for %d (the Erdős–Gallai condition); %s, or %s",
				c.r, c.demand, c.room, useFit, liftSimple)
		}
	}
	return nil
}

// A condition of Erdős and Gallai says that demand, the sum of the r largest
// degrees, is at most room, which edges among those r nodes and to the rest give.
type condition struct{ r, demand, room int }

// conditions yields those that matter, for r up to the r-th largest degree. For
// those the room is the sum over j ≤ r of one less than the number of degrees
// that are at least j.
func conditions(degrees []int32, most int) iter.Seq[condition] {
	return func(yield func(condition) bool) {
		atLeast := make([]int32, most+2)
		for _, k := range degrees {
			atLeast[k]++
		}
		for k := most; k >= 0; k-- {
			atLeast[k] += atLeast[k+1]
		}
		demand, room, k := 0, 0, most
		for r := 1; r <= most && int(atLeast[r]) >= r; r++ {
			for int(atLeast[k]) < r {
				k--
			}
			demand += k
			room += int(atLeast[r]) - 1
			if !yield(condition{r, demand, room}) {
				return
			}
		}
	}
}
