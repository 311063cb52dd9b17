package refine

import "dbcm/gocore/internal/random"

// arms is the number of ways to pick a swap's second arc. Arcs are sorted by the
// degree of their nodes; arm 0 picks any, and each further arm stays closer to
// the first arc, so that it trades neighbours between more similar nodes.
const arms = 6

// bandit plays each arm in proportion to the gain that it lately brought per try.
type bandit struct {
	gain, tries [arms]float64
	wheel       [64]uint8
}

// pick uses the top six bits of a random word.
func (b *bandit) pick(draw uint64) int { return int(b.wheel[draw>>58]) }

func partner(arm int, rng *random.Source, p, arcs int) int {
	return rng.Near(p, max(arcs>>(2*arm), min(arcs, 256)), arcs)
}

// refresh lays the wheel out anew, and lets the past fade.
func (b *bandit) refresh() {
	var yield [arms]float64
	total := 0.0
	for arm := range yield {
		yield[arm] = (b.gain[arm] + 1) / (b.tries[arm] + 1)
		yield[arm] = float64(yield[arm] * yield[arm])
		total += yield[arm]
		b.gain[arm] *= 0.97
		b.tries[arm] *= 0.97
	}
	const floor = 2 // slots that every arm keeps
	slot, share := 0, 0.0
	for arm := range yield {
		share += yield[arm] / total
		end := min(len(b.wheel), floor*(arm+1)+int(float64(share*(64-floor*arms))+0.5))
		for ; slot < end; slot++ {
			b.wheel[slot] = uint8(arm)
		}
	}
}
