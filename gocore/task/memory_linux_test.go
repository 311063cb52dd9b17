package task

import (
	"errors"
	"testing"
)

func TestCheckMemory(t *testing.T) {
	if err := CheckMemory(uncheckedBytes); err != nil {
		t.Error(err)
	}
	if err := CheckMemory(1 << 60); !errors.As(err, new(*MemoryError)) {
		t.Errorf("an exbibyte gives %v", err)
	}
}
