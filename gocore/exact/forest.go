package exact

import "slices"

// A forest is the sizes of the subtrees that await a parent, ascending from
// runs[first].
type forest struct {
	runs  []run
	first int
}

type run struct{ size, count int64 }

func (f *forest) add(size, count int64) {
	at := len(f.runs)
	for at > f.first && f.runs[at-1].size > size {
		at--
	}
	switch {
	case at > f.first && f.runs[at-1].size == size:
		f.runs[at-1].count += count
	case at == len(f.runs):
		f.runs = append(f.runs, run{size, count})
	default:
		f.runs = slices.Insert(f.runs, at, run{size, count})
	}
}

// take removes the count smallest subtrees and returns their total size.
func (f *forest) take(count int64) (total int64) {
	for count > 0 {
		smallest := &f.runs[f.first]
		taken := min(count, smallest.count)
		total += taken * smallest.size
		count -= taken
		if smallest.count -= taken; smallest.count == 0 {
			f.first++
		}
	}
	return total
}

// adopt gives that many children each to as many of the parents as come out
// equal, and returns the size and number of the subtrees that they become.
func (f *forest) adopt(children, parents int64) (size, count int64) {
	if smallest := f.runs[f.first]; parents > 1 && smallest.count >= children {
		size, count = 1+children*smallest.size, min(parents, smallest.count/children)
		f.take(children * count)
	} else {
		size, count = 1+f.take(children), 1
	}
	f.add(size, count)
	return size, count
}
