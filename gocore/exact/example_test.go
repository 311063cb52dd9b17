package exact_test

import (
	"fmt"

	"dbcm/gocore/exact"
)

func ExampleGreedyTree() {
	edges, _ := exact.GreedyTree(nil, []int32{1, 2, 3, 1, 1})
	fmt.Println(edges)
	// Output: [[2 1] [2 0] [2 3] [1 4]]
}

func ExampleUnicyclic() {
	edges, proven, _ := exact.Unicyclic(nil, []int32{3, 2, 2, 2, 1}, 0)
	fmt.Println(edges, proven)
	// Output: [[2 0] [0 1] [1 3] [3 2] [0 4]] true
}
