package edgeset

// A Filter is a Bloom filter that keeps an edge's four bits in one word, so a
// look-up is one cache miss. About one absent edge in a thousand seems present.
type Filter struct{ words []uint64 }

func (f *Filter) locate(h uint64) (word *uint64, mask uint64) {
	return &f.words[(h>>32)*uint64(len(f.words))>>32], 1<<(h&63) | 1<<(h>>6&63) | 1<<(h>>12&63) | 1<<(h>>18&63)
}

// Has reports whether u and v may be joined.
func (f *Filter) Has(u, v int32) bool {
	word, mask := f.locate(hash(u, v))
	return *word&mask == mask
}

// Add joins u and v, and reports whether that is certainly new.
func (f *Filter) Add(u, v int32) bool { return f.add(hash(u, v)) }

func (f *Filter) add(h uint64) bool {
	word, mask := f.locate(h)
	old := *word
	*word = old | mask
	return old&mask != mask
}

// Remove does nothing: a removed edge stays as one more false alarm.
func (f *Filter) Remove(_, _ int32) {}
