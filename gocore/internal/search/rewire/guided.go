package rewire

import (
	"slices"

	"dbcm/gocore/internal/adjacency"
	"dbcm/gocore/internal/random"
	"dbcm/gocore/internal/search/tuning"
)

// Snapshot returns a copy of the neighbours, as a guide.
func (g *Graph) Snapshot() *adjacency.Arrays {
	return &adjacency.Arrays{Offsets: g.Arrays.Offsets, Neighbours: slices.Clone(g.Arrays.Neighbours)}
}

// Toward draws, within room, a cycle that trades edges which a guide lacks for edges that it
// has, or returns nil. Another good graph of the problem thus supplies long moves that no
// blind draw would find.
func (d *Drawer) Toward(rng *random.Source, guide *adjacency.Arrays, room Cycle) Cycle {
	g := d.graph
	v, _ := d.arcs.At(rng.Below(d.arcs.Len()))
	for end := 0; end < len(room); end += 2 {
		lost, found := find(rng, g.Movable(v), func(w int32) bool { return !slices.Contains(guide.Of(max(v, w)), min(v, w)) })
		if !found {
			return nil
		}
		room[end], room[end+1] = v, lost
		for first := end - 2; first >= 0; first -= 2 {
			if c := room[first : end+2]; slices.Contains(guide.Of(lost), c[0]) && g.CanTurn(c) {
				return c
			}
		}
		if c := room[:end+2]; end > 0 && rng.Float() < tuning.ShortcutShare && g.CanTurn(c) {
			return c
		}
		if v, found = find(rng, guide.Of(lost), func(w int32) bool { return !g.Joined(lost, w) }); !found {
			return nil
		}
	}
	return nil
}

// Wander draws, within room, a cycle that goes on through allowed pairs until it can close,
// or returns nil. Where few arcs are allowed, short cycles hardly exist. It also counts its ends.
func (d *Drawer) Wander(rng *random.Source, room Cycle) (_ Cycle, ends int) {
	g := d.graph
	v, _ := d.arcs.At(rng.Below(d.arcs.Len()))
	for ends < len(room) && len(g.Movable(v)) > 0 {
		lost := random.Pick(rng, g.Movable(v))
		room[ends], room[ends+1] = v, lost
		ends += 2
		for first := 0; first+2 < ends; first += 2 {
			if c := room[first:ends]; g.CanLink(lost, c[0]) && g.CanTurn(c) {
				return c, ends
			}
		}
		for try := 0; try < tuning.PairTries && !g.CanLink(lost, v); try++ {
			v = g.Problem.DrawPartner(rng, lost)
		}
		if !g.CanLink(lost, v) {
			break
		}
	}
	return nil, ends
}
