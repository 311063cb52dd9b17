package wiring

import (
	"slices"

	"dbcm/gocore/internal/random"
)

// slackShares is how many even shares of a condition's slack one node may use. With one, the
// limit would cut off the upper half of what a random choice needs.
const slackShares = 2

// A prefix is a class together with all before it, as the node that is laid off sees them.
type prefix struct {
	nodes, stubs   int
	most, least    int     // of the node's new neighbours that lie in the prefix
	mean, variance float64 // of those in its last class, if each were drawn on its own
}

// quotas decides how many neighbours a node takes from each class. A call of reset, then one of
// the bounds, then draw serves one node, in time proportional to the number of classes.
type quotas struct {
	prefixes []prefix
	members  moments // of all classes
	scale    float64 // of the odds that a node is taken
}

// reset prepares for a node with k stubs, and returns how many of them can find a neighbour.
func (q *quotas) reset(classes []class, k int) int {
	q.prefixes = slices.Grow(q.prefixes[:0], len(classes))[:len(classes)]
	nodes, stubs, squares, allowed := 0, 0, 0, 0
	for i := range classes {
		c, p := &classes[i], &q.prefixes[i]
		allowed += c.allowed()
		nodes += c.end - c.start
		stubs += (c.end - c.start) * c.stubs
		squares += (c.end - c.start) * c.stubs * c.stubs
		p.nodes, p.stubs, p.most, p.least = nodes, stubs, min(allowed, k), 0
	}
	q.members = moments{nodes, stubs, squares}
	return min(allowed, k)
}

// share returns the part of a slack that one of that many nodes may use, so that the others have
// a choice too. rounding is uniform in [0, 1).
func share(slack, nodes int, rounding float64) int {
	return int(float64(slackShares*slack)/float64(nodes) + rounding)
}

// boundEdges sets least in each prefix such that the stubs that are left have a simple graph, and
// reports whether any choice of neighbours achieves that.
//
// The inequality of Erdős and Gallai for the r largest degrees concerns two prefixes: those r
// nodes, and the nodes with more than r stubs. It needs checking only where a class ends. Its
// slack is greatest if each prefix gets its most neighbours, as with Havel and Hakimi, and falls
// by one for each that either prefix lacks.
func (q *quotas) boundEdges(rng *random.Source, classes []class) bool {
	prefixes, rounding, split := q.prefixes, rng.Float(), rng.Float()
	all := prefixes[len(prefixes)-1]
	for i, j := 0, len(prefixes)-1; i <= j; i++ {
		top := &prefixes[i]
		for j > i && classes[j].stubs <= top.nodes {
			j--
		}
		wide := &prefixes[j]
		room := top.nodes*(wide.nodes-1) + all.stubs - all.most - (wide.stubs - wide.most)
		slack := room - (top.stubs - top.most)
		if slack < 0 {
			return false
		}
		forTop, limit := int(split*float64(slack+1)), share(slack, top.nodes+1, rounding)
		if i == j {
			forTop = slack / 2
		}
		top.least = max(top.least, top.most-min(limit, forTop))
		wide.least = max(wide.least, wide.most-min(limit, slack-forTop))
	}
	return true
}

// boundArcs is boundEdges for classes of heads, by the condition of Gale and Ryser: r heads can
// take up to r arcs from each later tail. It does not know which of those arcs are barred.
func (q *quotas) boundArcs(rng *random.Source, later *tailQueue) {
	rounding := rng.Float()
	for i := range q.prefixes {
		p := &q.prefixes[i]
		room, full := later.room(p.nodes)
		slack := max(room-(p.stubs-p.most), 0)
		p.least = p.most - min(share(slack, full+1, rounding), slack)
	}
}

// draw sets taken in each class, to k in all and within the bounds. partners are the nodes
// from which a member can still get an edge.
func (q *quotas) draw(rng *random.Source, classes []class, k int, partners moments) {
	prefixes := q.prefixes
	prefixes[len(prefixes)-1].least = k
	for i := len(prefixes) - 1; i > 0; i-- {
		prefixes[i-1].least = max(prefixes[i-1].least, prefixes[i].least-classes[i].allowed())
	}
	mean, variance := q.fit(classes, k, partners)
	left := k
	for i := range classes {
		c, p := &classes[i], &prefixes[i]
		// The classes that remain share the difference from their mean by their variances.
		weight := p.variance / max(variance, p.variance, 1e-9)
		expected := p.mean + float64((float64(left)-mean)*weight)
		if c.allowed() > 1 { // for one member, random rounding has the whole variance
			expected += noise(rng, p.variance*(1-weight))
		}
		wanted := int(expected + rng.Float())
		c.taken = min(max(wanted, p.least-(k-left), 0), c.allowed(), left)
		left -= c.taken
		mean -= p.mean
		variance -= p.variance
	}
}
