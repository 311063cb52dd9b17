package bound

import "dbcm/gocore/internal/linprog"

// program has, for each knot, a pool of its stubs and then one of its pairs with each knot up to
// itself.
func (m *sphereModel) program() *linprog.Program {
	p := &linprog.Program{Rows: m.levels * m.count * m.sides}
	for i, knot := range m.knots {
		p.Pools = append(p.Pools, linprog.Pool{Mass: knot.stubs, Options: m.stubOptions(m.kinds[i])})
		for j, pairs := range knot.pairs {
			if pairs == 0 {
				continue
			}
			options := []linprog.Option{{Cost: float64(m.levels + 1)}}
			for r := 1; r <= m.levels; r++ {
				options = append(options, m.pairOptions(r, m.kinds[i], m.kinds[j])...)
			}
			p.Pools = append(p.Pools, linprog.Pool{Mass: pairs, Options: options})
		}
	}
	return p
}

// row returns the row that limits a side's nodes at distance r from the nodes of a kind.
func (m *sphereModel) row(r int, root nodeKind, side int) int {
	return ((r-1)*m.count+root.index)*m.sides + side
}

// stubOptions returns the ways in which a knot's stubs make room at distance 1.
//
// Take a node that counts as two kinds in the shares s and 1 − s. Its stubs serve their rows in
// those shares and lead to the sides in those shares too. That is s² of the first kind's own
// option, (1 − s)² of the second's, and 2s(1 − s) of the option that crosses the two.
func (m *sphereModel) stubOptions(kinds []nodeKind) (options []linprog.Option) {
	for i, k := range kinds {
		options = append(options, linprog.Option{Terms: m.stubTerms(k, k)})
		if i > 0 && !k.exact {
			options = append(options, linprog.Option{Terms: m.stubTerms(kinds[i-1], k)})
		}
	}
	return options
}

// stubTerms gives half a stub to the rows of each kind, divided among the sides as the other's are.
func (m *sphereModel) stubTerms(a, b nodeKind) (terms []linprog.Term) {
	for side := range m.sides {
		terms = append(terms,
			linprog.Term{Row: m.row(1, a, side), Weight: -float64(b.parts[side]) / float64(2*b.steps)},
			linprog.Term{Row: m.row(1, b, side), Weight: -float64(a.parts[side]) / float64(2*a.steps)})
	}
	return terms
}

// pairOptions returns the ways in which nodes of two knots can be r apart.
func (m *sphereModel) pairOptions(r int, these, those []nodeKind) (options []linprog.Option) {
	for _, a := range these {
		for _, b := range those {
			if b.index > a.index {
				break // the same pair the other way round
			}
			for parents := range m.sides * m.sides {
				ofA, ofB := parents/m.sides, parents%m.sides
				if r == 1 && (ofA != b.side || ofB != a.side) || r == 2 && ofA != ofB {
					continue // the parents are the pair itself, or one node
				}
				if a.exact && a.parts[ofA] == 0 || b.exact && b.parts[ofB] == 0 {
					continue // no stub leads to that parent
				}
				options = append(options, linprog.Option{Cost: float64(r), Terms: m.pairTerms(r, a, b, ofA, ofB)})
				if r == m.levels {
					break // no row depends on the parents
				}
			}
		}
	}
	return options
}

// pairTerms returns the terms of two nodes that are r apart and have their parents on these sides.
func (m *sphereModel) pairTerms(r int, a, b nodeKind, ofA, ofB int) []linprog.Term {
	terms := make([]linprog.Term, 0, 2+2*m.sides)
	return m.appendReached(m.appendReached(terms, r, a, b, ofB), r, b, a, ofA)
}

// appendReached appends the terms of a node r steps from a root: it takes room at that distance,
// and its stubs, but for the one to its parent's side, make room at the next.
func (m *sphereModel) appendReached(terms []linprog.Term, r int, root, node nodeKind, parent int) []linprog.Term {
	terms = append(terms, linprog.Term{Row: m.row(r, root, node.side), Weight: 1})
	if r == m.levels {
		return terms
	}
	for side := range m.sides {
		onward := node.degree * node.parts[side]
		if side == parent {
			onward -= node.steps
		}
		terms = append(terms, linprog.Term{Row: m.row(r+1, root, side), Weight: -float64(onward) / float64(node.steps)})
	}
	return terms
}
