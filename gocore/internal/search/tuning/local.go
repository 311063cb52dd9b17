package tuning

// The annealing driver. Temperatures are in steps of the total distance.
const (
	FirstTemperature = 1.0       // the least that a move can change; steering soon finds the right one
	Coldest, Hottest = 0.2, 1e12 // beyond these nothing changes, and the way back would be long
	MostWarming      = 0.2       // relative, in one batch, since a large batch tells little more than a small
	MostCooling      = 0.6       // the least factor in one batch, for the same reason
	ExcessWeight     = 8         // added for each step beyond a wanted diameter: a steep slope, not a wall
)

// Exact annealing. A climb share is the share of all moves that go uphill.
const (
	HotClimbs      = 0.1   // melts any structure
	WarmClimbs     = 0.002 // moves single edges, but keeps the structure
	ColdClimbs     = 2e-6  // frozen
	DiameterClimbs = 0.02  // the least at which a smaller diameter is within reach
	SwapSteering   = 0.02  // relative cooling for one climb too many: smooth, yet keeps up
	// MeltEvaluations for each edge let a chain recover from a climb share of 1. A
	// shorter budget starts colder in proportion, or it would end above its start.
	MeltEvaluations = 1e3
	// Which structure a cooling freezes into is luck, so TrialShare of a long budget
	// buys several: the root of the evaluations for each edge over TrialEvaluations.
	// Beyond ManyTrials, longer ones pay better, and only one in TrialThinning is added.
	TrialShare, TrialEvaluations = 0.7, 400
	ManyTrials, TrialThinning    = 5, 8

	SwapBatch     = 64   // moves at one temperature, so that steering costs nothing
	SimilarShare  = 0.35 // of random swaps join nodes of similar degree, which fail less often
	SimilarParts  = 8    // similar means within this part of the arcs
	SimilarArcs   = 16   // or within this many, so that a tiny graph has a choice
	ScreenedNodes = 80   // above this an estimate is so much cheaper that it picks the moves
	ScreenShare   = 0.01 // of the budget must pay for a few of its steps
	FixedChains   = 4    // for a fixed budget, since the result must not depend on the threads

	// A cooling runs in rounds, after each of which the best graph is offered.
	Rounds           = 16  // enough for a lively progress bar
	RoundEvaluations = 25  // the least for a chain in a round, to keep the offers cheap
	LeastRoundUnits  = 1e5 // the same on tiny graphs, to keep starting goroutines cheap
	MostRoundUnits   = 4e8 // a round of a long run still takes under a second
)

// TrialHeats scale the starting climb share of successive trial coolings. The first
// melts little, since a constructed core is often the best; the others explore.
var TrialHeats = [...]float64{0.15, 1, 0.4}

// Two-step annealing.
const (
	TwoStepNodes            = 8192      // keeps its table of a byte a pair at 64 MiB
	TwoStepHot, TwoStepCold = 1.0, 0.4  // temperatures, in pairs: hotter would melt the geometry
	TwoStepSlack            = 3         // the usual error of its quick estimate
	LooseShare              = 15.0 / 16 // of its edges, and a polish's, come from repair: the construction's are mostly right
	AimedShare              = 0.75      // of its moves aim at a pair that is too far apart; others mix
)

// The screen, which judges swaps by estimates.
const (
	TriesPerEdge = 0.3  // new swaps in a step: judging them then costs a few searches
	LeastTries   = 1024 // fewer would not pay for the search of a small graph
	BatchTries   = 2048 // the swaps that one goroutine takes fit its cache
	LeastSteps   = 3    // that the budget must pay for, as a swap needs several to pass
	LongestTest  = 64   // steps, after which the graph around a swap has changed too much
	SparseSteps  = 32   // that it takes to use all roots, from which luck can outweigh merit
	// Weights cost several steps and drift slowly, so they are renewed only after
	// WeightSteps steps, or WeightChurn swaps for each node but LeastChurn in all.
	WeightSteps, WeightChurn, LeastChurn = 32, 0.15, 16
	// PriorRoots is how many roots' worth of belief goes to "every neighbour but one
	// depends on the node", for the distances at which few roots lie.
	PriorRoots         = 0.25
	TailShare          = 0.02 // of the pairs may lie beyond the last level, since each level costs the same
	LeastLevels        = 3    // a swap changes nothing at distance one, and needs a level beyond two
	MostLevels         = 40   // time and memory grow with the levels, and the estimate fades
	FilterLevels       = 6    // on shorter paths, few roots have the time to come back
	SparseFilterLevels = 8    // the same on a large graph, where the filter takes longer than the search

	// Swaps between nodes of similar degree succeed more often, and others gain more. So
	// the second arc comes from one of Windows, each a quarter as wide as the last.
	Windows     = 6
	LeastWindow = 256 // arcs, so that the same swaps do not keep coming

	// On a large graph, the HeavyShare of the arcs on which most nodes depend get
	// HeavyTries more swaps for each ordinary one.
	HeavyShare, HeavyTries = 0.02, 0.2
	HeavySample            = 4096 // arcs tell where that share begins
	HeavyWindows           = 3    // fewer than Windows, as there are fewer arcs
)

// The audit of a screen's margins, in standard errors.
const (
	FirstExtraMargin = 0.7  // a few wrong swaps at hubs undo many good ones, but early gains are mostly real
	MostExtraMargin  = 4    // luck never gets that far
	AuditSteering    = 2    // for a shortfall of one standard error in each swap
	AuditDamping     = 30   // swaps, so that a handful cannot move a margin far
	MarginDecay      = 0.01 // in each step, or a margin that lets nothing pass would stay
)

// Sampled descent. Its test tightens as the gains shrink (see screen.Test).
const (
	DescentMargin         = 0.7      // standard errors, before the audit's: where most claims hold, a wrong swap is soon undone
	ConfirmedShare        = 0.4      // with less, the swaps that barely pass are losses
	ColdConfirmedShare    = 0.25     // the same without a temperature, whose allowances count as confirmed
	FirstDoubt, LastDoubt = 0.3, 0.1 // late gains are small, and need the full sample's precision
	DescentTemperature    = 0.03     // of the pairs for each edge, at the start: lets it cross plateaus
	DescentFreeze         = 0.9      // of the budget, from which it only goes downhill
	Checkpoints           = 6        // each costs an offer
	CheckpointUnits       = 2e10     // the most between two, which is what Ctrl-C can lose
	CheckpointSteps       = 16       // the least between two, so that swaps can pass meanwhile
)
