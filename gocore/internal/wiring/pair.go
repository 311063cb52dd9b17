package wiring

import (
	"math/bits"

	"dbcm/gocore/graph"
	"dbcm/gocore/internal/arena"
	"dbcm/gocore/internal/flat"
	"dbcm/gocore/internal/random"
	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

const (
	bucketStubs = 1 << 16 // a bucket of this size is shuffled within the L2 cache
	maxBuckets  = 1 << 11 // more write streams than this thrash that cache
	maxChunks   = 64
	batchStubs  = 1 << 10
)

// Pair fills out with a uniformly random pairing in which nodes[i] has free[i]
// stubs: the configuration model.
func Pair(ctl *task.Control, nodes, free []int32, out []graph.Edge, seed uint64) {
	shuffleStubs(ctl, nodes, free, flat.Ends(out), seed)
}

// PairArcs is Pair for arcs: nodes[i] is the tail of outFree[i] of them and the
// head of inFree[i]. The tails come in the order of nodes.
func PairArcs(ctl *task.Control, nodes, outFree, inFree []int32, arcs []graph.Edge, seed uint64) {
	heads := flat.Ends(arcs)[len(arcs):] // arc i overwrites no head after the i-th
	shuffleStubs(ctl, nodes, inFree, heads, seed)
	reader := stubReader{nodes: nodes, free: outFree}
	work.Steps(ctl, len(arcs), func(lo, hi int) {
		var buffer [batchStubs]int32
		for ; lo < hi; lo += batchStubs {
			tails := buffer[:min(batchStubs, hi-lo)]
			reader.read(tails)
			for i, tail := range tails {
				arcs[lo+i] = graph.Edge{tail, heads[lo+i]}
			}
		}
	})
}

// shuffleStubs fills stubs with free[i] copies of each nodes[i], in random order.
//
// A long list is shuffled as Rao and Sandelius did: every stub goes to a random
// bucket, and every bucket is shuffled on its own. Both steps run in parallel
// and within the cache. The buckets are drawn twice from the same seed, once to
// count and once to place, so nothing but stubs is written.
func shuffleStubs(ctl *task.Control, nodes, free, stubs []int32, seed uint64) {
	if len(stubs) <= 2*bucketStubs {
		(&stubReader{nodes: nodes, free: free}).read(stubs)
		rng := random.New(seed, 0)
		random.Shuffle(&rng, stubs)
		return
	}
	buckets := min(maxBuckets, 1<<bits.Len(uint(len(stubs)/bucketStubs)))
	chunkStubs := max(bucketStubs, (len(stubs)/maxChunks/batchStubs+1)*batchStubs)
	chunks := make([]chunk, (len(stubs)+chunkStubs-1)/chunkStubs)
	work.Each(ctl, len(chunks)+1, func(_, job int) {
		if job == 0 {
			findStarts(ctl, chunks, nodes, free, chunkStubs)
			return
		}
		c := &chunks[job-1]
		c.size, c.rng = min(chunkStubs, len(stubs)-(job-1)*chunkStubs), random.New(seed, uint64(job))
		c.count(uint64(buckets - 1))
	})
	bounds := make([]int32, buckets+1)
	for b := range buckets {
		place := bounds[b]
		for i := range chunks {
			chunks[i].next[b], place = place, place+chunks[i].next[b]
		}
		bounds[b+1] = place
	}
	arena.Touch(ctl, stubs)
	work.Each(ctl, len(chunks), func(_, i int) { chunks[i].place(uint64(buckets-1), stubs) })
	work.Each(ctl, buckets, func(_, b int) {
		rng := random.New(seed, uint64(2*maxChunks+b))
		bucket := stubs[bounds[b]:bounds[b+1]]
		arena.Warm(bucket)
		random.Shuffle(&rng, bucket)
	})
}

// stubReader lists nodes[i] free[i] times, for each i in turn.
type stubReader struct {
	nodes, free []int32
	taken       int // of the first node's stubs
}

func (r *stubReader) read(out []int32) {
	nodes, free, taken := r.nodes, r.free, r.taken
	i := 0
	for at := 0; at < len(out); {
		v, count := nodes[i], int(free[i])-taken
		if count <= 8 && at+8 <= len(out) { // write ahead: cheaper than a loop
			*(*[8]int32)(out[at:]) = [8]int32{v, v, v, v, v, v, v, v}
			at, i, taken = at+count, i+1, 0
			continue
		}
		run := out[at:min(at+count, len(out))]
		for j := range run {
			run[j] = v
		}
		at += len(run)
		if taken += len(run); len(run) == count {
			i, taken = i+1, 0
		}
	}
	r.nodes, r.free, r.taken = nodes[i:], free[i:], taken
}

// A chunk is a run of stubs that one goroutine deals to the buckets.
type chunk struct {
	reader stubReader
	size   int
	rng    random.Source
	next   [maxBuckets]int32 // first how many stubs a bucket gets, then where
}

func findStarts(ctl *task.Control, chunks []chunk, nodes, free []int32, chunkStubs int) {
	i, before := 0, 0
	for c := range chunks {
		work.Poll(ctl)
		for before+int(free[i]) <= c*chunkStubs {
			before += int(free[i])
			i++
		}
		chunks[c].reader = stubReader{nodes[i:], free[i:], c*chunkStubs - before}
	}
}

// count and place take four buckets from each random word.
func (c *chunk) count(mask uint64) {
	rng, next := c.rng, &c.next
	mask %= maxBuckets
	for range c.size / 4 {
		r := rng.Uint64()
		next[r&mask]++
		next[r>>16&mask]++
		next[r>>32&mask]++
		next[r>>48&mask]++
	}
	for range c.size % 4 {
		next[rng.Uint64()&mask]++
	}
}

func (c *chunk) place(mask uint64, stubs []int32) {
	rng, next := c.rng, &c.next
	mask %= maxBuckets
	put := func(bucket uint64, v int32) {
		at := next[bucket&mask]
		next[bucket&mask] = at + 1
		stubs[at] = v
	}
	var buffer [batchStubs]int32
	for left := c.size; left > 0; left -= batchStubs {
		batch := buffer[:min(left, batchStubs)]
		c.reader.read(batch)
		for ; len(batch) >= 4; batch = batch[4:] {
			r := rng.Uint64()
			put(r, batch[0])
			put(r>>16, batch[1])
			put(r>>32, batch[2])
			put(r>>48, batch[3])
		}
		for _, v := range batch {
			put(rng.Uint64(), v)
		}
	}
}
