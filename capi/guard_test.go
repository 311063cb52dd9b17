package main

import (
	"errors"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"sync/atomic"
	"syscall"
	"testing"
	"unicode/utf8"
	"unsafe"

	"dbcm/gocore/degree"
	"dbcm/gocore/distance"
	"dbcm/gocore/graph"
	"dbcm/gocore/task"
)

func message(call *callState) string {
	text, _, _ := strings.Cut(string(view[byte](&call.message[0], 2048)), "\x00")
	return text
}

func TestErrorsBecomeStatuses(t *testing.T) {
	var call callState
	for _, c := range []struct {
		err           error
		want          status
		node, osError int
	}{
		{&degree.NodeError{Node: 3, Problem: "is odd"}, statusInvalid, 3, 0},
		{&fs.PathError{Op: "open", Path: "x", Err: syscall.ENOENT}, statusOSError, -1, int(syscall.ENOENT)},
		{errors.New("bad"), statusInvalid, -1, 0},
		{fmt.Errorf("reading: %w", &task.MemoryError{}), statusNoMemory, -1, 0},
		{task.ErrStopped, statusStopped, -1, 0},
	} {
		got := guard(&call, func(*task.Control) error { return c.err })
		if got != c.want || int(call.node) != c.node || int(call.os_error) != c.osError || message(&call) != c.err.Error() {
			t.Errorf("%v: status %d, node %d, errno %d, message %q", c.err, got, call.node, call.os_error, message(&call))
		}
	}
}

func TestLongMessageEndsOnAWholeCharacter(t *testing.T) {
	var call callState
	guard(&call, func(*task.Control) error { return errors.New(strings.Repeat("ő", 2000)) })
	if text := message(&call); len(text) != 2046 || !utf8.ValidString(text) {
		t.Errorf("kept %d bytes, valid UTF-8: %v", len(text), utf8.ValidString(text))
	}
}

func TestNullArgumentsAreRefused(t *testing.T) {
	var call callState
	for name, got := range map[string]status{
		"call":   dbcm_check_memory(nil, 1),
		"array":  dbcm_degrees(&call, 2, nil, 1, nil),
		"length": dbcm_check_degrees(&call, nil, -1, 0, 0),
		"output": dbcm_is_simple(&call, 1, nil, 0, nil),
	} {
		if got != statusInvalid {
			t.Errorf("%s: status %d", name, got)
		}
	}
}

// Every worker panics in its progress report, so the panic is on several goroutines.
func TestPanicInAWorkerIsRecovered(t *testing.T) {
	const n = 20_000
	edges := make([]graph.Edge, 0, 2*n)
	for i := range int32(n) {
		edges = append(edges, graph.Edge{i, (i + 1) % n}, graph.Edge{i, (i*i + 7) % n})
	}
	var call callState
	var reports atomic.Int32
	got := guard(&call, func(ctl *task.Control) error {
		ctl.Threads = 4
		ctl.Report = func(task.Progress) { panic(fmt.Sprint("report ", reports.Add(1))) }
		_, err := distance.Measure(ctl, n, edges, distance.Options{Samples: distance.All})
		return err
	})
	if got != statusInternal || !strings.HasPrefix(message(&call), "report ") {
		t.Errorf("status %d, message %q", got, message(&call))
	}
}

func TestCancelAndProgressAreConnected(t *testing.T) {
	var call callState
	guard(&call, func(ctl *task.Control) error {
		ctl.Report(task.Progress{Fraction: 0.25, Best: 2})
		ctl.Report(task.Progress{Fraction: 0.5})
		before := ctl.Stopped()
		call.cancel = 1
		if before || !ctl.Stopped() || call.fraction != 0.5 || call.best != 2 {
			t.Errorf("stopped %v then %v, fraction %v, best %v", before, ctl.Stopped(), call.fraction, call.best)
		}
		return nil
	})
}

// The C compiler checks an export's signature only if a header declares it, and
// a panic outside guard would end the caller's process.
func TestEveryExportIsDeclaredAndGuarded(t *testing.T) {
	var headers strings.Builder
	names, _ := filepath.Glob("dbcm*.h")
	for _, name := range names {
		text, _ := os.ReadFile(name)
		headers.Write(text)
	}
	functions := map[string]*ast.FuncDecl{}
	names, _ = filepath.Glob("*.go")
	for _, name := range names {
		file, err := parser.ParseFile(token.NewFileSet(), name, nil, 0)
		if err != nil {
			t.Fatal(err)
		}
		for _, declaration := range file.Decls {
			if f, ok := declaration.(*ast.FuncDecl); ok {
				functions[f.Name.Name] = f
			}
		}
	}
	exports := 0
	for name, f := range functions {
		if !strings.HasPrefix(name, "dbcm_") {
			continue
		}
		exports++
		if !strings.Contains(headers.String(), name+"(") {
			t.Errorf("no header declares %s", name)
		}
		if f.Type.Params.NumFields() > 0 && !startsWithGuard(f, functions) {
			t.Errorf("%s must be a single `return guard(...)`, or of a function that is one", name)
		}
	}
	if exports == 0 {
		t.Error("found no exports")
	}
}

func startsWithGuard(f *ast.FuncDecl, functions map[string]*ast.FuncDecl) bool {
	statement, ok := f.Body.List[0].(*ast.ReturnStmt)
	if !ok {
		return false
	}
	call, ok := statement.Results[0].(*ast.CallExpr)
	if !ok {
		return false
	}
	callee := fmt.Sprint(call.Fun)
	return callee == "guard" || functions[callee] != nil && startsWithGuard(functions[callee], functions)
}

func TestASizedStructServesOlderCallersAndRefusesUnknownFields(t *testing.T) {
	type ours struct{ size, old, added int64 }
	for _, c := range []struct {
		given [4]int64
		want  status
		added int64
	}{
		{[4]int64{24, 1, 2, 3}, statusOK, 2},
		{[4]int64{16, 1, 2, 3}, statusOK, 0},
		{[4]int64{32, 1, 2, 0}, statusOK, 2},
		{[4]int64{32, 1, 2, 3}, statusInvalid, 0},
		{[4]int64{0, 1, 2, 3}, statusInvalid, 0},
	} {
		var call callState
		var read ours
		got := guard(&call, func(*task.Control) error {
			read = sized((*ours)(unsafe.Pointer(&c.given)), 16)
			return nil
		})
		if got != c.want || read.added != c.added {
			t.Errorf("%v: status %d, read %+v", c.given, got, read)
		}
	}
}
