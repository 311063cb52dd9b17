//go:build !linux

package task

import "math"

func availableMemory() (bytes int64, limit string) { return math.MaxInt64, "" }

func quotaCores() int { return math.MaxInt }
