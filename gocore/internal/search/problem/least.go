package problem

import (
	"slices"

	"dbcm/gocore/graph"
	"dbcm/gocore/task"
)

// leastLength returns a total length that no graph is below, if that has a cap: each node
// takes its kept edges, and then its nearest partners where those are listed.
func (p *Problem) leastLength(ctl *task.Control) float64 {
	r := p.Rules
	if !r.Caps(Length) {
		return 0
	}
	ends := 0.0
	for u, list := range r.lists {
		for _, v := range list[:min(len(list), p.Unkept(int32(u)))] {
			ends += r.ruler.Length(int32(u), v)
		}
	}
	return r.UsageOf(ctl, r.keep.list)[Length] + float64(ends/2)
}

// leastNewEdges returns a number of new edges that no graph is below, if they have a cap.
//
// Let all of the source's edges stay that may, and add the kept ones. A node then has a
// surplus of edges or a shortage. Each further edge that goes frees two ends, and those
// must make up for every surplus, and for every shortage that no other shortage meets.
func (p *Problem) leastNewEdges(ctl *task.Control) float64 {
	r := p.Rules
	if !r.Caps(NewEdges) {
		return 0
	}
	staying := slices.DeleteFunc(slices.Clone(r.source.list), func(e graph.Edge) bool { return r.Forbids(e[0], e[1]) })
	old := len(staying)
	for _, e := range r.keep.list {
		if r.IsNew(e[0], e[1]) {
			staying = append(staying, e)
		}
	}
	shortage, surplus, largest := p.countEnds(ctl, staying), 0, 0
	for v, k := range shortage {
		shortage[v] = max(0, p.Degrees[v]-k)
		surplus += int(max(0, k-p.Degrees[v]))
		largest = max(largest, int(k-p.Degrees[v]))
	}
	removed := max(largest, (surplus+p.unmet(ctl, shortage)+1)/2, p.closedParts(ctl, staying, shortage))
	return float64(p.Edges - old + removed)
}

// unmet returns a number of shortages that edges between short nodes cannot meet.
func (p *Problem) unmet(ctl *task.Control, shortage []int32) (unmet int) {
	var short, amounts []int32
	for v, amount := range shortage {
		if amount > 0 {
			short, amounts = append(short, int32(v)), append(amounts, amount)
		}
	}
	for _, u := range short[:min(len(short), 1+(1<<22)/max(1, len(short)))] {
		left := shortage[u]
		for i := 0; i < len(short) && left > 0; i++ {
			if p.MayChoose(u, short[i]) && p.Rules.IsNew(u, short[i]) {
				left--
			}
		}
		unmet += int(left)
	}
	return max(unmet, erdosGallaiExcess(amounts))
}

// erdosGallaiExcess returns by how much the largest degrees exceed what a simple graph has room for.
func erdosGallaiExcess(degrees []int32) (most int) {
	slices.Sort(degrees)
	slices.Reverse(degrees)
	excess, atLeast := 0, len(degrees)
	for r := 1; r <= len(degrees) && int(degrees[r-1]) >= r; r++ {
		for int(degrees[atLeast-1]) < r {
			atLeast--
		}
		excess += int(degrees[r-1]) - (atLeast - 1)
		most = max(most, excess)
	}
	return most
}

// closedParts counts the components without a shortage, if there are several components.
// Each must lose an edge to be joined to the rest.
func (p *Problem) closedParts(ctl *task.Control, edges []graph.Edge, shortage []int32) int {
	parts, count := p.weakParts(ctl, edges)
	if count == 1 {
		return 0
	}
	open := map[int32]bool{}
	for v, amount := range shortage {
		if amount > 0 {
			open[parts.Find(p.Node(int32(v)))] = true
		}
	}
	return count - len(open)
}
