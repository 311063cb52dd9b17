package local

import (
	"dbcm/gocore/internal/search/tuning"
	"dbcm/gocore/internal/work"
)

// A Stall watches a method's means for the point from which it gains too little.
type Stall struct {
	whole       *work.Budget // nil if the method may not stall
	mean, since float64      // at its last clear gain
}

// NewStall starts to watch a method whose mean is this one.
func (s *Search) NewStall(mean float64) Stall {
	if s.Whole == nil {
		return Stall{}
	}
	return Stall{s.Whole, mean, s.Whole.Used()}
}

// Note takes the method's latest mean, and reports whether that is a clear gain.
func (s *Stall) Note(mean float64) (gained bool) {
	if gained = s.whole != nil && mean < s.mean*(1-tuning.StallGain); gained {
		s.mean, s.since = mean, s.whole.Used()
	}
	return gained
}

// Reached reports that there was no clear gain for too long.
func (s *Stall) Reached() bool { return s.whole != nil && s.whole.Used()-s.since >= tuning.StallShare }
