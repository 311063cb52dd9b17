// Package tuning holds every number that steers the search. None of them decides
// whether a result is valid: they trade quality against time, and changing one
// changes seeded results. benchmarks/quality.py and benchmarks/golf.py judge a change.
//
// A "share" of a budget is a share of what is left of it. A "unit" is about a
// nanosecond of one core (see work.Budget).
package tuning

import "time"

// The budget.
const (
	DefaultUnits   = 3e9                    // at DefaultNodes: about 2 s on two cores, short enough for a notebook
	DefaultNodes   = 100                    // below this the default falls with the square of the size, as an evaluation does
	TinyNodes      = 30                     // below this it falls with the cube, since few graphs exist
	DefaultGrowth  = 0.33                   // the power of the size with which it grows: seconds even at a million nodes
	Overrun        = 1.04                   // of a time limit, after which a step is cut off; the promise is 10%
	InterruptGrace = 300 * time.Millisecond // to offer the graph in hand, without Ctrl-C feeling slow
	ReportInterval = 200 * time.Millisecond // how often a progress bar redraws
)

// A method has stalled once StallShare of the whole budget has shortened paths by less than StallGain.
const (
	StallShare, StallGain = 0.05, 0.0005
	StallTrials           = 24 // the least without a gain, as most plans fail
)

// The incumbent.
const (
	OfferShare      = 0.005 // of the budget for measuring one offer: a search makes some dozens
	LeastOfferUnits = 5e7   // too short to notice, so always allowed
	MostOfferUnits  = 1e9   // more would delay Ctrl-C for little precision
	LeastRoots      = 64    // one word of a sweep, so fewer would cost the same
	ProbeRoots      = 4     // enough to learn a graph's depth, and so the cost of measuring it
	// ClearGain is the number of standard errors by which a graph must beat the
	// user's. Luck passes 3 times in 100,000, which allows for many offers.
	ClearGain = 4
	// ClearDiameter is by how much a sampled diameter must fall to be believed,
	// since a sample often misses the farthest pair by a step.
	ClearDiameter = 2
	RootGrowth    = 4    // of the sample while a gain is unclear: each time halves the error
	ConfirmShare  = 0.05 // of the budget for the largest such sample, so that the search goes on
)

// Which stages run, and their shares.
const (
	SmallNodes   = 128 // up to here exact annealing does nearly all the work
	AmpleUnits   = 1e5 // for each edge: with less, only cores and one descent pay
	SettledUnits = 4e4 // for each edge: from here CoreShare pays for some 200 plans

	SymmetryShare     = 0.15 // where degrees differ, since a core may well win
	SmallRegularShare = 0.5  // on small graphs, annealing without symmetry can catch up
	RegularShare      = 0.9  // on larger ones nothing else comes close
	WarmingShare      = 0.2  // for breaking the symmetry, which gains little

	CoreShare       = 0.2     // enough for the plans to settle
	ShortCoreShare  = 0.4     // below SettledUnits, where cores gain more than swaps
	TokenCoreShare  = 0.03    // without hubs, or where annealing finds the core by itself
	CoreFinalists   = 4       // get a short descent, since the best core is not always best after it
	FinalistGap     = 1.012   // a graph farther behind than this does not catch up
	FinalistUnits   = 3e5     // for each edge: with less, their descents are too short to tell
	FinalistShare   = 0.12    // leaves most of the time to the winner
	DescentShare    = 0.98    // the rest pays for the last offer
	EarlyDescent    = 0.6     // the descent's share when annealing follows it
	AnnealingShare  = 0.99    // the rest pays for the last offer
	FewEvaluations  = 100     // for each edge: with fewer, estimates beat exact annealing
	AnnealingSetUp  = 300     // evaluations that starting and ending the annealer costs
	ExactNodes      = 4096    // with ExactSize, keeps one exact evaluation within milliseconds
	ExactSize       = 1 << 28 // nodes times edges
	DiameterShare   = 0.45    // for each try at a smaller diameter: the last one fails, and must leave time
	DiameterTimeEnd = 0.8     // no try starts later, so that paths get shortened at the diameter reached
)

// Repair.
const (
	PairTries    = 8        // partners for a free stub; more failures mean that few are allowed
	SpliceTries  = 256      // random edges to split, before a search of the whole graph is cheaper
	MergeTries   = 16       // partners for an edge of a cut-off component; its other edges try too
	SetbackShare = 1.0 / 16 // of the rounds that add components stand, as a way out of dead ends
	// Patience counts the failed rounds, each a pass over the graph, after which repair
	// gives up. Without a first graph there is no result, so that one may take up to
	// MostPatience, within StartShare of the budget but at least LeastStartUnits.
	Patience, MostPatience      = 8, 20_000
	StartShare, LeastStartUnits = 0.7, 5e8
	SpareStartShare             = 0.25 // for a graph from no edges beside the user's, which it seldom beats by much
)
