package exact

import (
	"slices"

	"dbcm/gocore/internal/random"
)

const (
	shakeRounds  = 16
	shakeMoves   = 50 // at each temperature
	shakeCooling = 0.95
)

// shake anneals a layout in several rounds. How evenly the subtrees pack
// changes erratically with the ranks on the cycle, which traps a descent. The
// random numbers are fixed, so the result depends on the degrees alone.
func (p *problem) shake(best candidate, anyGirth bool) {
	rng := random.New(0, 0)
	limit := p.steps + searchSteps
	// Moving a leg by one step costs about this much.
	unit := float64(len(p.nodes)) * float64(1+p.twos/p.leaves)
	var spare []int
	for round := 0; round < shakeRounds && p.steps < limit; round++ {
		current := candidate{layout{best.girth, slices.Clone(best.hubs)}, best.wiener}
		for temperature := unit / float64(int(1)<<(round%4)); temperature > unit/200; temperature *= shakeCooling {
			for move := 0; move < shakeMoves && p.steps < limit; move++ {
				l := p.disturb(&rng, layout{current.girth, append(spare[:0], current.hubs...)}, anyGirth)
				spare = l.hubs
				if !anyGirth && l.isCentral() != best.isCentral() {
					continue
				}
				ceiling := current.wiener
				ceiling.Add(int64(min(temperature*rng.Exponential(), 1<<62)))
				if wiener := p.consider(l); !ceiling.Less(wiener) {
					current = candidate{layout{l.girth, append(current.hubs[:0], l.hubs...)}, wiener}
				}
				if current.wiener.Less(best.wiener) {
					best = candidate{layout{l.girth, append(best.hubs[:0], l.hubs...)}, current.wiener}
				}
			}
		}
	}
}

// disturb makes one or two random changes to a layout.
func (p *problem) disturb(rng *random.Source, l layout, anyGirth bool) layout {
	for range 1 + rng.Below(2) {
		i := rng.Below(len(l.hubs))
		reach := 2 + rng.Below(1+rng.Below(1+min(max(l.hubs[i], 0), p.hubs)))
		by := rng.Below(2*reach+1) - reach
		switch way := rng.Below(10); {
		case way == 0:
			l.hubs[i] = rng.Below(p.hubs)
		case way == 1:
			l.hubs[i] = p.hubs
		case way == 2:
			l.hubs = append(l.hubs, rng.Below(p.hubs))
		case way == 3 && anyGirth:
			l.girth = min(max(3, l.girth+rng.Below(5)-2), p.hubs+p.twos)
		case way == 4:
			for j := i; j < len(l.hubs); j++ {
				l.hubs[j] += by
			}
		default:
			l.hubs[i] += by
		}
	}
	slices.Sort(l.hubs)
	return p.mend(l)
}
