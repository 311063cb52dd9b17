package task_test

import (
	"context"
	"fmt"

	"dbcm/gocore/construct"
	"dbcm/gocore/task"
)

// A context can stop a computation through Control.Stop.
func ExampleControl() {
	ctx, cancel := context.WithCancel(context.Background())
	cancel()
	ctl := &task.Control{Threads: 2, Stop: func() bool { return ctx.Err() != nil }}
	_, err := construct.Generate(ctl, []int32{2, 2, 2}, construct.Options{}, nil)
	fmt.Println(err)
	// Output: stopped before the work was done
}
