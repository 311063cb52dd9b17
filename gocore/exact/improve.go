package exact

import (
	"iter"
	"math/bits"
	"slices"

	"dbcm/gocore/internal/wide"
	"dbcm/gocore/internal/work"
)

const (
	// searchSteps limits the work of each part of the search, to under a second.
	searchSteps = 40 << 20
	// polishedStarts is how many of the best starting layouts are improved.
	polishedStarts = 8
	// bytesPerCycleHub covers the layouts and scratch arrays that a search holds.
	bytesPerCycleHub = 8 * (polishedStarts + 12)
)

// A candidate is a layout with its Wiener index.
type candidate struct {
	layout
	wiener wide.Sum
}

// A shortlist holds the best candidates of distinct indices, the best first.
type shortlist []candidate

func (s *shortlist) offer(l layout, wiener wide.Sum) {
	at := 0
	for at < len(*s) && (*s)[at].wiener.Less(wiener) {
		at++
	}
	if at < polishedStarts && (at == len(*s) || (*s)[at].wiener != wiener) {
		*s = slices.Insert(*s, at, candidate{layout{l.girth, slices.Clone(l.hubs)}, wiener})
		*s = (*s)[:min(len(*s), polishedStarts)]
	}
}

// scales yields 1, 2, 3, … up to last, and last itself. After the first dense
// numbers each is larger than the one before by a share of 1/dense.
func scales(last, dense int) iter.Seq[int] {
	return func(yield func(int) bool) {
		for x := 1; x <= last && yield(x) && x < last; {
			x = min(last, x+max(1, x/dense))
		}
	}
}

// search looks for the best layout of a girth (0: of any girth).
func (p *problem) search(girth int) {
	if girth == 0 {
		p.searchAllGirths()
	} else {
		p.searchGirth(girth)
	}
}

// searchGirth looks for the best layout of one girth.
func (p *problem) searchGirth(girth int) {
	work.Reserve(bytesPerCycleHub * int64(min(girth, p.hubs)))
	var central, outer shortlist
	var l layout
	for pace := range scales(min(girth, p.hubs+1), 4) {
		l = p.grow(layout{girth, append(l.hubs[:0], 0)}, max(2, pace))
		central.offer(l, p.consider(l))
	}
	p.shake(p.polishAll(central, false), false)
	if p.hubs == 1 || 2*girth > len(p.nodes) {
		return // the cycle cannot be off the centre
	}
	for limit, pace := p.steps+searchSteps, 2; pace <= 16; pace *= 2 {
		for gate := range scales(p.hubs-1, 2048/pace/pace) {
			if p.steps > limit {
				break
			}
			l = p.grow(layout{girth, append(l.hubs[:0], gate)}, pace)
			outer.offer(l, p.consider(l))
		}
	}
	p.shake(p.polishAll(outer, false), false)
}

// searchAllGirths looks for the best layout of any girth. A long cycle pays only
// by using up nodes of degree 2, so the starts have few hubs on theirs.
func (p *problem) searchAllGirths() {
	longest := p.twos + min(p.hubs, 8*bits.Len(uint(p.hubs)))
	var starts shortlist
	var l layout
	for girth := range scales(longest, 512) {
		for pace := 2; pace <= 6 && girth >= 3; pace++ {
			l = p.grow(layout{girth, append(l.hubs[:0], 0)}, pace)
			starts.offer(l, p.consider(l))
		}
	}
	p.polishAll(starts, true)

	// The index is jagged in the girth: try each one, outwards from the best.
	starts = nil
	centre := layout{p.best.girth, slices.Clone(p.best.hubs)}
	for limit, offset := p.steps+searchSteps, 0; offset < longest && p.steps < limit; offset++ {
		for _, girth := range [...]int{centre.girth - offset, centre.girth + offset} {
			if girth >= 3 && girth <= longest {
				l = p.mend(layout{girth, append(l.hubs[:0], centre.hubs...)})
				starts.offer(l, p.consider(l))
			}
		}
	}
	p.shake(p.polishAll(starts, true), true)
}

// grow continues a cycle down a breadth-first tree, with pace of its nodes on
// each level. From rank 0, a pace of 2 gives the greedy unicyclic graph and a
// pace of the girth the cycle-centred one; from a later rank, a pace of 2 gives
// an out-greedy one.
func (p *problem) grow(l layout, pace int) layout {
	for i := len(l.hubs); i < l.girth && l.hubs[i-1] < p.hubs; i = len(l.hubs) {
		rank := int64(l.hubs[i-1] + 1)
		if parent := l.hubs[max(0, i-pace)]; parent > 0 {
			rank = max(rank, p.onward[parent]+int64(min(pace, i+1))) // its first child
		}
		l.hubs = append(l.hubs, int(min(rank, int64(p.hubs))))
	}
	return p.mend(l)
}

// mend makes a layout valid: its ranks ascend, and it has enough hubs for its
// girth but no more. Ranks beyond the hubs stand for nodes of degree 2.
func (p *problem) mend(l layout) layout {
	hubs := l.hubs[:min(len(l.hubs), l.girth)]
	for i, floor := 0, 0; i < len(hubs); i++ {
		hubs[i] = max(hubs[i], floor)
		floor = hubs[i] + 1
	}
	for len(hubs) > 0 && hubs[len(hubs)-1] >= p.hubs {
		hubs = hubs[:len(hubs)-1]
	}
	for len(hubs) < max(1, l.girth-p.twos) {
		hubs = append(hubs, p.hubs)
	}
	for i, ceiling := len(hubs)-1, p.hubs-1; i >= 0 && hubs[i] > ceiling; i, ceiling = i-1, ceiling-1 {
		hubs[i] = ceiling
	}
	return layout{l.girth, hubs}
}

// polishAll improves the starts in turn, while the limit on work allows, and
// returns the best outcome.
func (p *problem) polishAll(starts shortlist, anyGirth bool) (best candidate) {
	d := descent{problem: p, limit: p.steps + searchSteps, anyGirth: anyGirth}
	for i, start := range starts {
		d.current = start
		for before := (wide.Sum{}); before != d.current.wiener && p.steps < d.limit; {
			before = d.current.wiener
			d.moveHubs()
			if anyGirth {
				d.changeGirth()
			}
		}
		if i == 0 || d.current.wiener.Less(best.wiener) {
			best = d.current
		}
	}
	return best
}

// A descent takes every move that lowers the Wiener index of its layout.
type descent struct {
	*problem
	current  candidate
	limit    int64
	anyGirth bool
	spare    []int
}

// copy returns the current layout, to be changed and tried. If its cycle has a
// node of degree 2, that follows the hubs, so that a move can make it one.
func (d *descent) copy() layout {
	d.steps += int64(len(d.current.hubs)) / 4
	d.spare = append(append(d.spare[:0], d.current.hubs...), d.hubs)
	return layout{d.current.girth, d.spare}
}

func (d *descent) try(l layout) {
	l = d.mend(l)
	if l.girth == d.current.girth && slices.Equal(l.hubs, d.current.hubs) {
		return
	}
	if !d.anyGirth && l.isCentral() != d.current.isCentral() {
		return
	}
	if wiener := d.consider(l); wiener.Less(d.current.wiener) {
		d.current = candidate{layout{l.girth, append(d.current.hubs[:0], l.hubs...)}, wiener}
	}
}

// moveHubs tries shifts of all sizes at each hub of the cycle. Inside a long row
// of consecutive ranks it stops at ever wider intervals.
func (d *descent) moveHubs() {
	rowStart := 0
	for i := 0; i <= len(d.current.hubs); i++ {
		hubs := d.current.hubs
		if i == 0 || i == len(hubs) || hubs[i] != hubs[i-1]+1 {
			rowStart = i
		}
		endsRow := i+2 >= len(hubs) || hubs[i+2] != hubs[i]+2
		if inRow := uint(i - rowStart); !endsRow && bits.Len(inRow)-bits.TrailingZeros(inRow) > 3 {
			continue
		}
		for step := range scales(d.hubs, 3) {
			if d.steps > d.limit {
				return
			}
			d.shift(i, step)
			d.shift(i, -step)
		}
	}
}

// shift tries the ways of moving the cycle's i-th hub by some ranks.
func (d *descent) shift(i, by int) {
	const (
		alone = iota
		withNext
		withRest
		regrowRest
		overOthers
		ways
	)
	for way := range ways {
		l := d.copy()
		if i >= len(l.hubs) || l.hubs[i]+by < 0 || l.hubs[i]+by > 2*d.hubs {
			return
		}
		l.hubs[i] += by
		switch way {
		case withNext:
			if i+2 < len(l.hubs) {
				l.hubs[i+1] += by
			}
		case withRest:
			for j := i + 1; j < len(l.hubs)-1; j++ {
				l.hubs[j] += by
			}
		case regrowRest:
			l.hubs = l.hubs[:i+1]
		case overOthers:
			slices.Sort(l.hubs)
		}
		for j := i; j > 0 && l.hubs[j-1] >= l.hubs[j]; j-- {
			l.hubs[j-1] = l.hubs[j] - 1
		}
		if way == regrowRest {
			l = d.grow(d.mend(l), 2)
		}
		d.try(l)
	}
}

// changeGirth tries longer and shorter cycles.
func (d *descent) changeGirth() {
	for step := range scales(d.twos+2, 4) {
		for _, by := range [...]int{step, -step} {
			l := d.copy()
			if l.girth += by; l.girth >= 3 && l.girth <= d.twos+d.hubs {
				d.try(l)
			}
		}
	}
}
