package work

import (
	"errors"
	"fmt"
	"strings"
	"sync"
	"testing"

	"dbcm/gocore/task"
)

// failInWorker fails on a goroutine other than the caller's.
func failInWorker(fail func()) (err error) {
	defer Catch(&err)
	var started sync.WaitGroup
	started.Add(2)
	Each(&task.Control{Threads: 2}, 2, func(worker, _ int) {
		started.Done()
		if started.Wait(); worker == 1 {
			fail()
		}
	})
	return nil
}

func TestAWorkersPanicReachesTheCaller(t *testing.T) {
	defer func() {
		if cause := recover(); !strings.Contains(fmt.Sprint(cause), "boom") {
			t.Errorf("recovered %v", cause)
		}
	}()
	_ = failInWorker(func() { panic("boom") })
}

func TestAWorkersAbortBecomesAnError(t *testing.T) {
	want := errors.New("no")
	if err := failInWorker(func() { Abort(want) }); err != want {
		t.Errorf("got %v", err)
	}
}

func TestPartsChargeTheWhole(t *testing.T) {
	whole := Fixed(1000)
	parts := whole.Parts(0.5, 2)
	if parts[0].Spend(250); parts[0].Used() < 1 || parts[1].Left(1) != 250 || whole.Left(1) != 750 {
		t.Errorf("left: %d of the other part, %d of the whole", parts[1].Left(1), whole.Left(1))
	}
}
