package core

import (
	"math"

	"dbcm/gocore/internal/random"
	"dbcm/gocore/internal/search/start/polarity"
	"dbcm/gocore/internal/search/tuning"
	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

// linesOf returns the lines of the projective plane with that many points. Any two meet.
func linesOf(points int) [][]int32 {
	q := int(math.Sqrt(float64(points)))
	_, links := polarity.Graph(q)
	lines := make([][]int32, points)
	for _, e := range links {
		lines[e[0]], lines[e[1]] = append(lines[e[0]], e[1]), append(lines[e[1]], e[0])
	}
	for v, line := range lines {
		if len(line) == q { // the point lies on its own line
			lines[v] = append(line, int32(v))
		}
	}
	return lines
}

// tieToLines spends about that many of the hubs' stubs on the next largest nodes. Each joins
// the hubs on one line, so any two of them share a hub, and their children are within four steps.
func (g *grower) tieToLines(ctl *task.Control, hubs, spend int, rng *random.Source) {
	lines := linesOf(hubs)
	for g.size < g.most && spend > 0 {
		work.Poll(ctl)
		v, before := g.takeLargest(), len(g.edges)
		for _, hub := range freestLine(lines, g.free[g.parents:], rng) {
			g.join(g.parents+hub, g.children+v)
		}
		spend -= max(1, len(g.edges)-before)
	}
}

// freestLine returns, of all lines or a few random ones, that whose hubs are least short of stubs.
func freestLine(lines [][]int32, free []int32, rng *random.Source) (best []int32) {
	least := math.Inf(1)
	for _, line := range lines[:min(len(lines), tuning.LineChoices)] {
		if len(lines) > tuning.LineChoices {
			line = random.Pick(rng, lines)
		}
		shortage := 0.0
		for _, hub := range line {
			shortage += 1 / (float64(max(0, free[hub])) + 0.5)
		}
		if shortage < least {
			best, least = line, shortage
		}
	}
	return best
}
