package regular

import "dbcm/gocore/internal/work"

// A meter charges a hot loop's work to a budget, in batches.
type meter struct {
	budget  *work.Budget
	halt    func() bool
	pending int64
	used    float64 // the budget's share that was gone at the last batch
}

// spend records work and reports whether the loop may go on.
func (m *meter) spend(units int64) bool {
	const batch = 20_000
	if m.pending += units; m.pending < batch {
		return true
	}
	m.budget.Spend(m.pending)
	m.pending, m.used = 0, m.budget.Used()
	return m.used < 1 && !m.halt()
}
