package problem

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"dbcm/gocore/degree"
)

// A Refusal says what is in the way of a graph that obeys the rules.
type Refusal struct {
	Cause  error
	Advice string
	Proven bool // that no such graph exists
}

func (r *Refusal) Error() string {
	if r.Proven {
		return fmt.Sprintf("%v: no graph obeys these constraints; %s", r.Cause, r.Advice)
	}
	return fmt.Sprintf("%v: a graph that obeys these constraints may exist, but none was found; %s", r.Cause, r.Advice)
}

func (r *Refusal) Unwrap() error { return r.Cause }

// Impossible returns a proven refusal.
func Impossible(cause error, advice string) *Refusal { return &Refusal{cause, advice, true} }

// NotFound returns a refusal without a proof.
func NotFound(cause error, advice string) *Refusal { return &Refusal{cause, advice, false} }

// Blame returns an error that completes the sentence "node v …", in the caller's numbers.
func (p *Problem) Blame(v int32, format string, args ...any) error {
	return &degree.NodeError{Node: int(p.labels[v]), Problem: fmt.Sprintf(format, args...)}
}

// BlameEdge is the same for "node u and node v …", where a tail comes first.
func (p *Problem) BlameEdge(u, v int32, format string, args ...any) error {
	if p.IsTail(v) && !p.IsTail(u) {
		u, v = v, u
	}
	return p.Blame(u, "and node %d "+format, append([]any{p.labels[v]}, args...)...)
}

// DegreeName says which degree of its node a vertex has.
func (p *Problem) DegreeName(v int32) string {
	switch {
	case !p.Directed():
		return "degree"
	case p.IsTail(v):
		return "out-degree"
	}
	return "in-degree"
}

// ConnectedName says how a graph must be connected.
func (p *Problem) ConnectedName() string {
	if p.Directed() {
		return "strongly connected"
	}
	return "connected"
}

// Short blames a node that no graph can give its degree.
func (p *Problem) Short(v int32) error {
	return p.Blame(v, "cannot get its %s of %d while all other nodes get theirs", p.DegreeName(v), p.Degrees[v])
}

// NoRoom is the same for new edges that do not all fit.
func (p *Problem) NoRoom() error {
	return errors.New("count is more than the number of new edges that fit together")
}

// Loosen returns the advice to relax the rules that limit the choice of a node's neighbours
// or, if none does, of any node's. It takes linear time.
func (p *Problem) Loosen(v int32) string {
	r := p.Rules
	if r == nil {
		return "try another seed"
	}
	barring := map[string]bool{}
	for u := range int32(p.Vertices()) {
		if p.IsPair(u, v) {
			barring[r.Against(u, v)] = true
		}
	}
	var near, all []string
	for name, set := range map[string]bool{
		"forbid": len(r.forbid.list) > 0, "allow": r.allow.set != nil, "sides": r.sides != nil,
		"max_length": r.limitsLength(), "total_length": barring["total_length"],
	} {
		if set {
			all = append(all, name)
		}
		if barring[name] {
			near = append(near, name)
		}
	}
	if len(near) == 0 {
		near = all
	}
	if r.maxDegree {
		near = append(near, p.limitNames()...)
	} else if len(r.keep.list) > 0 && !p.Adding {
		near = append(near, "keep")
	}
	slices.Sort(near)
	switch {
	case len(near) == 0 && p.Adding:
		return "change count"
	case len(near) == 0:
		return "change the degrees"
	}
	return "loosen " + strings.Join(near, " or ")
}

// limitNames returns those of the limits on degrees.
func (p *Problem) limitNames() []string {
	if p.Directed() {
		return []string{"max_degree", "max_in_degree"}
	}
	return []string{"max_degree"}
}

// Exceeded returns the refusal for an entry of a Usage whose cap is too low. With a proof,
// no graph takes less than least; without, none that was found does.
func (p *Problem) Exceeded(entry int, least Usage, proven bool) *Refusal {
	limits := p.Rules.limits
	needs, advice := "the best graph that was found has", "raise %s, or give the search more time"
	if p.Rules.bridgeless {
		advice = "raise %s, drop bridgeless, or give the search more time"
	}
	if proven {
		needs, advice = "a graph with these degrees needs at least", "raise %s"
		if p.Adding {
			needs = "with these new edges the graph needs at least"
		}
	}
	if entry == NewEdges {
		cause := fmt.Errorf("max_changes is %d, but %s %s", p.Changes(limits), needs, Count(p.Changes(least), "change"))
		return &Refusal{cause, fmt.Sprintf(advice, "max_changes"), proven}
	}
	spent := p.Rules.UsageOf(nil, p.Rules.repeats)[Length]
	limit, length := (limits[Length]+spent)/rounding, least[Length]+spent
	digits := min(17, max(7, 3-int(math.Log10(1-limit/length))))
	cause := fmt.Errorf("total_length is %.*g, but %s a length of %.*g", digits, limit, needs, digits, length)
	return &Refusal{cause, fmt.Sprintf(advice, "total_length"), proven}
}

// Count returns a number with its noun.
func Count(number int, noun string) string {
	if number != 1 {
		noun += "s"
	}
	return fmt.Sprintf("%d %s", number, noun)
}
