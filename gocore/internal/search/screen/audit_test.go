package screen

import (
	"testing"

	"dbcm/gocore/internal/search/rewire"
	"dbcm/gocore/internal/search/tuning"
)

// audited makes swaps whose true gains have the given sign, claims a gain for each, and returns the
// extra margin that an audit then sets. A step takes all nodes as roots, so the audit is exact.
func audited(t *testing.T, sign int64) float64 {
	s := surveyed(5, 250, 600, 5, false)
	var made []swap
	taken := map[int32]bool{}
	validSwaps(s, 120, func(move rewire.Move, _ [][]int) {
		w := []swap{{ends: move, steps: 1}}
		s.judge(w, s.weigher.weights)
		if w[0].gain*sign > 0 && !taken[move[0]] && !taken[move[1]] && !taken[move[2]] && !taken[move[3]] && len(made) < 8 {
			taken[move[0]], taken[move[1]], taken[move[2]], taken[move[3]] = true, true, true, true
			made = append(made, swap{ends: move, steps: 1, gain: w[0].gain * sign, variance: 1 << 22})
		}
	})
	if len(made) < 8 {
		t.Fatalf("only %d swaps", len(made))
	}
	for i := range made {
		s.graph.Make(made[i].ends)
		s.audit.note(&made[i])
	}
	s.survey()
	s.audit.settle(s, tuning.ConfirmedShare)
	if other := s.audit.extra[made[0].class()+1]; other != tuning.FirstExtraMargin-tuning.MarginDecay {
		t.Errorf("a class without swaps has the margin %v", other)
	}
	return s.audit.extra[made[0].class()]
}

func TestFalseClaimsRaiseTheMarginAndTrueOnesLowerIt(t *testing.T) {
	if wrong, right := audited(t, -1), audited(t, 1); wrong <= tuning.FirstExtraMargin || right >= tuning.FirstExtraMargin-2*tuning.MarginDecay {
		t.Errorf("the margins are %v and %v", wrong, right)
	}
}
