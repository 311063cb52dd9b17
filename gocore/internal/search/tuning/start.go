package tuning

// The search for a core.
const (
	Generation     = 4       // plans side by side, fixed so that the result ignores the threads
	MostTrials     = 800     // the space of plans is small: more trials find only noise
	SharedEdges    = 1 << 23 // above this the workers share one construction, to save memory
	FamilyRatio    = 6       // cores that differ this much in size end up as different graphs
	FirstVariety   = 1.8     // the mean rank of the plan to mutate: wide at first,
	LastVariety    = 0.6     // and mostly the very best at the end
	NeverTurn      = 40      // a Turn beyond the depth of any forest that could gain from one
	Covering       = 2.0 / 3 // of the nodes are as good as all: random edges reach the rest
	ReachSurplus   = 1.125   // reaching more than this times the nodes is worth nothing
	CliqueSpacing  = 8       // sizes within an eighth of each other act alike
	Dominated      = 0.95    // of the other nodes get a hub's stub; the rest get by
	NestedDensity  = 8       // links squared times this must exceed the hubs, or the core is too wide
	NestedWidth    = 4       // a nested core is worth this many times the hubs of a clique
	TiedHubs       = 8       // a clique so small that the next nodes can each join two
	OpeningSorting = 0.2     // enough high-to-low pairing to show whether it pays
	OpeningPeers   = 0.3     // likewise for links between peers
	SpreadShare    = 0.3     // of a high node's stubs go to low ones: with more it would lead nowhere
	BandRatio      = 6       // of the last rank in a band of peers to the first: narrower ones close short cycles
	LineChoices    = 32      // for each node: enough to use the hubs up evenly
	NearlyTree     = 1.1     // edges for each node: with fewer, a wasted edge cuts other nodes off
	TieTries       = 4       // draws for each tie, as the same hub often comes up again
)

// DominatingSizes multiply the fewest hubs that could touch every node, which leaves
// them some stubs, or many, for each other.
var DominatingSizes = [...]float64{1.5, 3}

// Where degrees differ little, the larger nodes do best joined to each other. So the
// openings try random cores of one in so many nodes: dense ones, and sparser ones that
// have stubs left to serve the leaves first.
const (
	WideCoreParts, DenseCoreParts, DenseCoreLinks    = 4, 10, 0.85 // Links: of the hubs' stubs, inside the core
	SparseCoreParts, SmallCoreParts, SparseCoreLinks = 5, 64, 0.6
)

// Mutations of a plan. A step is the largest change; most are far smaller. Each is
// sized to matter without leaving the plan's family.
const (
	MostMutations         = 2        // at once, so that a gain has one likely cause
	HubsStep, FewHubsStep = 0.8, 1.5 // in the logarithm, and in hubs so that a tiny core moves too
	LinksStep             = 0.6      // in the logarithm; often divided, as the best value is sharp
	TiltStep, MostTilt    = 0.8, 3   // beyond that tilt the largest hub takes all
	TiltShare             = 0.75     // of shape changes only tilt a random core, which risks less
	LoosenedHubs          = 4.0 / 3  // a clique that loses links has stubs for more hubs
	LoosenedLinks         = 0.7      // and must lose enough of them to differ
	TiesStep, MostTies    = 1.2, 64  // in the logarithm; more ties would use up the hubs
	TiedTurn              = 0.05     // ties need at least this share of the first layer
	TurnStep, LayerStep   = 0.6, 1.5 // in layers: within one, and to the next
	SortingStep           = 0.6      // wide, as the best value is flat
	SpreadingStep         = 0.4      // about twice the best value
	PeersStep             = 0.3      // narrow, as too many peers leave the forest short
)

// TrialRoots returns the roots that judge a construction. Large graphs get fewer,
// which keeps judging about as cheap as building.
func TrialRoots(edges int) int {
	switch {
	case edges > 1<<22:
		return 64
	case edges > 1<<18:
		return 256
	}
	return 512
}

// Where symmetry pays. The spread is the degrees' standard deviation over their mean.
const (
	LeastSymmetricNodes = 8    // annealing tries all smaller graphs
	LeastMeanDegree     = 2.25 // sparser graphs are nearly trees
	NarrowRatio         = 1.5  // of the largest degree to the smallest: orbits fit such a range
	NarrowSpread        = 0.34 // with NarrowNodes: orbits fit roughly, and polishing is affordable
	NarrowNodes         = 5000
	GeometrySpread      = 0.45 // with GeometryNodes: a thinned geometry still beats a core
	GeometryNodes       = 200
	FewDegrees          = 4    // distinct ones can each fill whole orbits
	MostKept            = 0.05 // of the edges; repair for more would undo the symmetry's gain
	MostForbidden       = 0.05 // of the pairs, likewise
)

// How the symmetric stage divides its budget.
const (
	BeforeDiameterShare = 0.4  // finds the diameter to beat
	GeometryShare       = 0.15 // cuts are quick, and differ at once
	ShortHalvingShare   = 0.15 // tells whether voltage graphs can match a geometry
	HalvingGap          = 1.03 // farther behind, they do not catch up
	LongHalvingShare    = 0.7  // leaves time to anneal the geometry as well
	MostEvaluationUnits = 1e8  // of one move, so that Ctrl-C is noticed soon
)

// Shift graphs.
const (
	ShiftShare = 0.1 // a few offers, and a polish
	MostShifts = 8   // offsets of either sign: those beyond the degree repeat earlier graphs
	ShiftsEnd  = 0.5 // of that share, so that the polish gets the rest

	MostBaseNodes = 256 // annealing a larger base ends farther from the bound than a shift graph
	MostBases     = 100 // of one size in a round: a size that is so quick has few good graphs
	StretchRounds = 3   // take the half dozen sizes of base down to one or two
)

// BaseUnits returns the budget for one base of n nodes and degree d. Bases that are equally
// good stretch into graphs that are not, so many quick ones beat one long search.
func BaseUnits(n, d, round int) int64 { return int64(n*n*n*d) * 200 << (2 * round) }

// Geometries, for a mean degree d.
const (
	DensestCut   = 12 // with fewer than d²/12 nodes, any graph has nearly all pairs within two steps
	SparsestCut  = 16 // beyond 16d² nodes, or d³/2, few are within three
	ThinPatience = 8  // so many failures in a row show that the triangles are used up
	// The steps of a walk that passes a surplus edge on. Few edges lie in triangles,
	// so keeping to those takes far more.
	ShedSteps, TriangleShedSteps = 64, 4096
)

// Voltage graphs.
const (
	// Energies differ by orders of magnitude between groups, so their schedule is one
	// of climb shares. It ends warm, since the best graph is kept and moves are few.
	FirstVoltageClimbs, LastVoltageClimbs = 0.03, 0.003
	VoltageSteering                       = 0.04    // quick, as a first trial has only hundreds of moves
	VoltageBatch                          = 8       // moves that share a dart, which saves reloading its edge
	VoltageOnlyShare                      = 5.0 / 8 // of the moves only change a voltage, where most choice lies
	DepthFactor, DepthMargin              = 3, 12   // on a random graph's mean: any deeper lift is useless

	OrbitClasses = 8    // powers of two up to 128 orbits, beyond which symmetry gains little
	MostMisfit   = 0.07 // of the edge ends for repair to change, or the gain is gone
	MostResize   = 24   // nodes for repair to add or drop: enough to reach sizes with many divisors
	ResizeParts  = 16   // and at most this part of them, for the sake of small graphs
	MostSquare   = 64   // the largest n of translations Z_n × Z_n, whose tables grow with n²
	TwistDraws   = 12   // the most for one group, which find its few kinds of centre
	RepairLoss   = 1.5  // paths spoilt for each edge end changed, relative to an average one's

	// The weights of a group's flaws before any trial. Each flaw forces short cycles,
	// and counts relative to the logarithm of the centre's size.
	FewCosetsWeight, FewDartsWeight, MisfitWeight = 2, 3, 60
	// CrowdingWeight counts against a group for those of its class that rank before
	// it, since the flaws say little about which class is best.
	CrowdingWeight = 2
	// With fewer moves than this, annealing does not beat a random voltage graph.
	LeastMoves, LeastMovesPerDart = 400, 40
)

// Successive halving of the groups.
const (
	MostEntrants      = 512  // more groups only repeat the same kinds
	FirstMoves        = 200  // for each in the first round: enough to drop the hopeless
	FirstRoundParts   = 8    // that round gets about this part of the budget, like the others
	ChoosingShare     = 0.05 // for listing groups
	ChoosingOverrun   = 4    // how far listing may overrun while it has found none
	HalvingShare      = 0.94 // the rest polishes the winner, which takes few moves
	PolishEvaluations = 50   // the least that make polishing worth its set-up
	GroupFinalists    = 4    // are all repaired, as the loss from that is only an estimate
	FinishingOffers   = 3    // are set aside for the finalists
	SpareOffers       = 300  // a round's leader is offered only if what is left pays for this many
	// An entrant's score is minus its gain, which is below 1. These rank one that
	// misses a wanted diameter last, and before it one whose repair may miss it.
	MissPenalty, MisfitPenalty = 1, 0.5
)
