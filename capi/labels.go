package main

// #include "exports.h"
import "C"

import (
	"encoding/binary"
	"encoding/json"
	"errors"

	"dbcm/gocore/graphio"
	"dbcm/gocore/task"
)

func encodeLabels(labels graphio.Labels, to *C.dbcm_buffer) (kind C.int32_t, err error) {
	switch {
	case labels.Numbers != nil:
		return C.DBCM_LABELS_INTEGERS, fill(to, labels.Numbers)
	case labels.Text == nil && labels.First == 1:
		return C.DBCM_LABELS_FROM_ONE, nil
	case labels.Text == nil || to == nil:
		return C.DBCM_LABELS_NONE, nil
	}
	size := 0
	for _, label := range labels.Text {
		size += len(label) + len(`"",`)
	}
	if err := task.CheckMemory(4 * int64(size)); err != nil { // escapes and the encoder's copies
		return 0, err
	}
	text, err := json.Marshal(labels.Text)
	if kind = C.DBCM_LABELS_TEXT; labels.JSON {
		kind = C.DBCM_LABELS_JSON
	}
	return kind, errors.Join(err, fill(to, text))
}

func decodeLabels(kind C.int32_t, data []byte) (labels graphio.Labels, err error) {
	switch kind {
	case C.DBCM_LABELS_NONE:
	case C.DBCM_LABELS_FROM_ONE:
		labels.First = 1
	case C.DBCM_LABELS_INTEGERS:
		if err = task.CheckMemory(int64(len(data))); err == nil {
			labels.Numbers = make([]int64, len(data)/8)
			_, err = binary.Decode(data, binary.NativeEndian, labels.Numbers)
		}
	case C.DBCM_LABELS_TEXT, C.DBCM_LABELS_JSON:
		if err = task.CheckMemory(8 * int64(len(data))); err == nil {
			labels.JSON = kind == C.DBCM_LABELS_JSON
			err = json.Unmarshal(data, &labels.Text)
		}
	default:
		err = errors.New("label_kind is out of range")
	}
	return labels, err
}
