package tuning

// Finding partners under local rules, and checking the rules.
const (
	ListedPairs     = 1 << 20 // up to this many, each node lists all others by length; more would take long to sort
	LeastListed     = 64      // nearest nodes for each, from a larger matrix of lengths
	NearestPartners = 3       // the narrowest window of a draw by length
	ShortPartners   = 8       // the nearest nodes that repair tries first, under a cap on the length
	MostLooks       = 5e7     // pairs that a check may look at: about a second
	MostScanned     = 16      // neighbours in one look, so that a hub costs no more than others
	LooseAllowed    = 0.25    // of all pairs: with fewer, repair would leave little of a construction
)

// Listing all graphs. The limits take in all degrees of up to 7 nodes.
const (
	EnumerationSteps      = 1 << 20 // some milliseconds, which a larger problem wastes
	EnumeratedGraphs      = 1 << 14
	EnumeratedEdges       = 1 << 24 // in all those graphs, since each is checked whole
	EnumerationOfferUnits = 5000    // what an offer costs beside its searches
	LeastEnumerationUnits = 1e8     // always granted, since the result is then the best there is
)

// Drawing cycles. Each share is of the draws that the earlier ones leave.
const (
	GuidedShare    = 0.1  // lead toward another chain's graph: dear, but often accepted
	GuidedEnds     = 40   // longer ones rarely close
	ShortcutShare  = 0.1  // of their steps try to close with an edge of neither graph
	WanderShare    = 0.1  // of any length, in a digraph that is confined to some pairs: it has only half of the short ones
	LongCycleShare = 0.02 // have four edges, for rules under which no shorter one exists
	TripleShare    = 0.45 // have three: the least that moves a change, or a node along a line
	RelocateShare  = 0.45 // of those move a stretch of a path into another edge
	FollowShare    = 0.4  // of the stretches go on for another node

	// NearlyRing is the mean out-degree below which swaps mostly cut a digraph apart.
	NearlyRing    = 1.5
	TriangleShare = 0.1 // of the cycles of three arcs try to reverse a triangle, which no swaps can

	BusyShare         = 0.15 // join two nodes with much demand
	FreshShare        = 0.85 // start at a changed edge, since a further change seldom pays
	LongShare         = 0.5  // start at the longer of two edges, under a cap on the length
	RestoreShare      = 0.5  // of the partners bring back an edge of the source
	WalkShare         = 0.3  // are two or three steps away, which slides an edge
	FreshPartnerShare = 0.2  // have a changed edge, since shortcuts gather at hubs
	FreshLoserShare   = 0.7  // of the lost edges are changed ones, where there is one
	CloseShare        = 0.5  // of the last are the one of two that closes the cycle more cheaply
)

// Prices under a cap. They are in the graph's energy for each edge, and amounts are in
// typical edges.
const (
	FirstChangePrice = 10   // high, so that the best changes are made first
	FirstLengthPrice = 0.5  // about where it settles
	LeastPrice       = 1e-6 // of the first, and its inverse the most, so that the way back is short
	PriceWidth       = 5    // over the cap by this much, the price has doubled
	DeepestDiscount  = 0.5  // the least share of the price, far below the cap
	MostPriceStep    = 0.3  // in its logarithm, at one time
	TemperPace       = 200  // the logarithm of how far it can move in a cooling: its swings shake the graph loose
	DescentPace      = 30   // the same for a descent, which has far fewer moves
	Reserve          = 2    // below the cap, for a walk that may not cross it

	// A move is measured only if it costs less than about Hope times the largest recent
	// gain, which fades by GainMemory with each move made.
	Hope, GainMemory = 2, 0.99
	// Arrears is by how many times its price a dear move may be behind at the longer
	// distances. It pays with a long edge, whose gain shows last.
	Arrears = 2
)

// Annealing by cycles. Temperatures are in the energy that is at stake in a move.
const (
	TemperHot, TemperWarm = 0.09, 0.015 // from where structures form to where only details move
	UncappedHeat          = 1.5         // times hotter without a price that shakes the graph
	PriceHeat, MostScale  = 3, 15       // how much a typical edge's price adds to that energy, and its limit
	TemperEvaluations     = 300         // for each free edge; with fewer, a run starts colder
	ChainEvaluations      = 400         // for each free edge buy one more chain
	UncappedChains        = 0.25        // as many without a cap, where structures differ less
	LeastChains           = 2           // for a fixed budget
	MostChains            = 48          // more add little variety
	Thinning              = 1.1         // of a cooling, at which only the least would be left
	GuideFrom             = 0.15        // of a cooling: earlier guides would make all chains alike
	MeltShare             = 0.88        // the rest is a cold run from the best graph
	FreezeRatio           = 0.15        // of its first temperature, at its end
	ScreenedCycleNodes    = 400         // above this a screen helps to pick the swaps
	BlindBatches          = 12          // between its steps: about half of the time
)

// Bringing a first graph within the caps. Temperatures are in typical edges.
const (
	SettleUnits, SettleGrowth = 20_000, 3  // for each edge in the first run, and the factor to the next
	SettleHot, SettleCold     = 0.25, 0.01 // the first run is cold throughout
)

// Large graphs under a cap or a demand.
const (
	RelabelShare, RelabelPasses = 0.1, 3 // places change little after the first pass
	RelabelBatches              = 16     // of 64 roots: enough to rank the nodes of one degree

	DirectShare = 0.15 // a dozen offers at most

	LongPaths      = 6   // a mean above which single edges shorten paths by several steps
	ShortcutsShare = 0.3 // far more than they take
	FarDraws       = 8   // nodes, of which the farthest gets the next shortcut

	ChecksPerEdge      = 30  // sampled measurements for each free edge, with which a climb beats a descent
	DescentBeforeClimb = 0.2 // of its usual share: it finds the first gains faster
	ClimbMoves         = 2e3 // that the roots should leave time for
	// With fewer roots a climb would mostly suit the graph to them, and more need a second sweep.
	FewestClimbRoots, MostClimbRoots = 16, 512
)

// Graphs that a turn of the plane leaves as they are. Energies are in that for each edge.
const (
	RotationShare             = 0.85         // the rest lets annealing break the symmetry, or win on a tiny grid
	RotationTries             = 2000         // draws for each edge of a first graph
	RotationHot, RotationCold = 0.035, 0.015 // the narrow range in which such graphs freeze
	RotationLeeway            = 0.15         // at short distances, since a long edge gains at the longer ones
)
