package core

import (
	"math"

	"dbcm/gocore/internal/portable"
	"dbcm/gocore/internal/random"
	"dbcm/gocore/internal/search/tuning"
)

// mutate changes a few settings of a plan: most often the hubs, then the links and the
// turn, which matter most.
func (s space) mutate(plan Plan, rng *random.Source) Plan {
	for left := 1 + rng.Below(tuning.MostMutations); left > 0; {
		before := plan
		switch rng.Below(13) {
		case 0, 1, 2:
			s.resize(&plan, rng)
		case 3, 4:
			if plan.hasLinks() {
				plan.Links *= portable.Exp(step(rng, tuning.LinksStep/float64(1+rng.Below(3)*rng.Below(5))))
			}
		case 5:
			s.reshape(&plan, rng)
		case 6:
			if plan.Shape == Lines {
				break
			}
			plan.Ties = min(float64(plan.Hubs), tuning.MostTies, max(1, plan.Ties*portable.Exp(step(rng, tuning.TiesStep))))
			if plan.Ties > before.Ties && plan.Turn < tuning.TiedTurn {
				plan.Turn = float64(rng.Float() / 2)
			}
		case 7:
			plan.Turn = max(0, min(plan.Turn, s.layers(plan)+1)+step(rng, tuning.TurnStep))
		case 8:
			plan.Turn = max(0, min(plan.Turn, s.layers(plan))+math.Round(step(rng, tuning.LayerStep)))
		case 9:
			plan.Sorting = min(1, max(0, plan.Sorting+step(rng, tuning.SortingStep)))
		case 10:
			if !s.directed {
				plan.Peers = min(1, max(0, plan.Peers+step(rng, tuning.PeersStep)))
			}
		case 11:
			if !s.directed {
				plan.Spreading = min(1, max(0, plan.Spreading+step(rng, tuning.SpreadingStep)))
			}
		case 12:
			plan.Rising = !plan.Rising
		}
		if plan != before {
			left--
		}
	}
	return plan
}

// step draws from the triangular distribution between -size and size.
func step(rng *random.Source, size float64) float64 {
	return float64(size * (rng.Float() - rng.Float()))
}

// hasLinks reports whether the shape takes the setting Links.
func (p Plan) hasLinks() bool { return p.Shape == Random || p.Shape == Nested }

// isPlane reports whether the hubs are the points of a projective plane.
func (p Plan) isPlane() bool { return p.Shape == Polarity || p.Shape == Lines }

// resize changes the number of hubs, and their links to match.
func (s space) resize(plan *Plan, rng *random.Source) {
	before := plan.Hubs
	scaled := float64(float64(before) * portable.Exp(step(rng, tuning.HubsStep)))
	plan.Hubs = s.fit(plan.Shape, int(scaled+step(rng, tuning.FewHubsStep)+0.5))
	switch {
	case !plan.hasLinks():
	case plan.Turn < 1: // keeps the number of nodes next to the core
		plan.Links = s.linksLeaving(plan.Hubs, float64(s.stubs[before])-float64(plan.Links*float64(before)))
	case plan.Shape == Nested: // keeps the number of links among the largest
		plan.Links *= math.Sqrt(float64(before) / float64(plan.Hubs))
	default: // keeps the share of the hubs' stubs that the core takes
		if rng.Below(2) == 0 {
			plan.Hubs = s.fit(Random, s.wholeDegrees(plan.Hubs))
		}
		plan.Links *= s.meanDegree(plan.Hubs) / s.meanDegree(before)
	}
}

// reshape tilts a random core, or turns a core into a random or nested one.
func (s space) reshape(plan *Plan, rng *random.Source) {
	switch {
	case plan.Shape == Random && rng.Float() < tuning.TiltShare:
		plan.Tilt = min(tuning.MostTilt, max(0, plan.Tilt+step(rng, tuning.TiltStep)))
	case !plan.isPlane() && plan.Hubs > 2:
		if plan.Shape == Clique {
			plan.Links = tuning.LoosenedLinks * plan.links()
			plan.Hubs = s.fit(Random, int(tuning.LoosenedHubs*float64(plan.Hubs)))
		}
		plan.Shape, plan.Tilt = random.Pick(rng, []Shape{Random, Nested}), 1
	}
}
