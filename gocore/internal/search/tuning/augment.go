package tuning

import "math"

// The first plan of new edges.
const (
	PlanAttempts = 200  // on a small graph; MostLooks ends them sooner on a large one
	PlanLooks    = 4    // that a pass over the graph counts as, for each node and edge
	PlanNoise    = 0.02 // by which lengths are blurred, more with every other attempt
)

// Making a digraph strongly connected.
const (
	SurveyLooks     = 4   // that finding the strong components counts as, for each node and arc
	OfferedPartners = 256 // a vertex looks at all of up to this many, and else at drawn ones
	Evictions       = 1   // for each vertex with room, after which a new attempt is more promising
	TrimPatience    = 64  // passes over the plan without a gain: two arcs mostly merge only after many moves
	TrimLooks       = 32  // that a move counts as, beside its searches
	PatchPatience   = 10  // forced arcs without a gain, for each arc: the last two cycles may merge only after many
	PatchEvery      = 8   // attempts, since patching takes several times as long as one
	NeededLooks     = 1e7 // to tell which arcs are needed: about 0.1 s, since that follows a stop too
)

// BypassUnits prices that many looks in a search for a path.
func BypassUnits(looks int) int64 { return 10 * int64(looks) }

// Tables of distances.
const (
	TableLevels     = 3       // copies for leaving out one edge: more would save few insertions
	TableCells      = 1 << 27 // keeps the four tables of a planner within 1 GiB
	CachedCells     = 1 << 20 // beyond this a row is a cache miss
	ExactTableNodes = 1500    // up to here every node is a root
	MostRoots       = 2048    // for such a table, and for demand between pairs
	// Other tables have RootScale over the mean distance, within limits: where paths are
	// long, most roots see a shortcut alike.
	RootScale, FewestTableRoots, MostSampledRoots = 2560, 32, 512
	// RootsPerArc is the least for a digraph, where an end that moves past a root is lost to it.
	RootsPerArc = 8
)

// TableRoots returns the roots of a table, for count new edges and a budget.
func TableRoots(n, count, mean int, units int64, pairDemand, directed bool) int {
	rows, roots := n, min(MostSampledRoots, RootScale/max(1, mean))
	if directed {
		rows, roots = 2*n, min(MostSampledRoots, max(roots, RootsPerArc*count))
	}
	if pairDemand || n <= ExactTableNodes {
		roots = MostRoots
	}
	roots = min(roots, TableCells/rows, int(4*units/int64(rows)/int64(count+16)))
	return min(n, max(1, roots/FewestTableRoots)*FewestTableRoots)
}

// Placing one edge. Each share is of all drawn pairs.
const (
	PlanBatch    = 16   // pairs that are measured side by side
	PoolBatches  = 16   // of remembered pairs, at most
	MostClimbs   = 8    // steps of the best pair's ends, which then have mostly come to rest
	NudgeShare   = 0.15 // move one end of the best pair a little
	KeepEndShare = 0.3  // keep one of its ends
	AnyEndShare  = 0.15 // start anywhere; the others start at a hub of the plan
	PlanEndShare = 0.1  // end at a node of the plan
	RankedShare  = 0.5  // of the drawn nodes favour high degree or demand
	RankWindows  = 10   // by that many halvings, at most
	RemoteDraws  = 4    // nodes at most, of which the farthest is taken where paths are long
)

// One plan for a large graph.
const (
	LeastStar      = 8    // edges: fewer are better spent on chords
	CostlyInserts  = 0.2  // of the budget: a plan whose insertions take more starts as a star too
	StarShare      = 0.75 // since later rounds change little of a star
	SeedShare      = 0.1  // of that for placing its edges: exchanging them gains more
	GreedyShare    = 0.4  // for placing the edges of another plan
	GreedyOverrun  = 2    // times its share, since an edge that is not placed is nearly lost
	GreedyDraws    = 1e5  // for an edge: in effect, the budget decides
	ExchangeDraws  = 128  // for an edge, which mostly moves only a little
	InsertShare    = 0.4  // of a pass is kept for updating the tables
	FirstStepShare = 0.15 // of the draws go to the first edge, and ever less to the next
	LongEdges      = 10   // the first edge may take this part of the spare length
)

// Cycles through a hub, for a digraph.
const (
	PetalPaths      = 16   // a mean below which the best cycles are so short that a star does as well
	LeastPetalArcs  = 3    // two arcs make a star too
	PetalShare      = 0.4  // later rounds gain more than for a star, by arcs between the cycles
	SmallPetalShare = 0.03 // where they only start one of many plans
)

// Petals returns the number of cycles for count arcs. Each takes an arc that could have served one
// more node, and a path takes about count over their number steps on them. This balances the two,
// if the round trip from the hub falls with the root of the number of nodes, as in the plane.
func Petals(count int, roundTrip float64) int {
	return max(1, int(math.Round(float64(count)*math.Sqrt(2/max(1, roundTrip)))))
}

// Many plans for a small graph.
const (
	PlanMeasurements = 500   // exact ones that the budget must be worth
	LeastPlans       = 6     // that it must buy
	MostPlanDraws    = 400   // for an edge; otherwise one for every other node
	MostExchanges    = 6     // rounds, after which a plan rarely gains
	PlanTemperature  = 0.002 // the mean relative loss that a chain accepts
	HubKickShare     = 0.35  // of the kicks move a hub, which no exchange can
	WholeHubShare    = 0.7   // of those move both its tail and its head, between which paths go on
	TradeKickShare   = 0.1   // trade ends
	RestartShare     = 0.25  // of the others place all edges anew
)

// The budget for adding edges.
const (
	AdditionEffort   = 0.3 // of the default for rewiring, since plans settle sooner
	OrderShare       = 0.1 // for sorting the edges
	NeededOrderShare = 0.2 // of that is kept for the needed arcs, which must all be built anyway
	LeastOrderUnits  = 2e8 // always granted for that
	FreshlyOrdered   = 128 // up to this many edges, each step measures all that are left
)
