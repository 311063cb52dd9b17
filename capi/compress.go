package main

// #include "exports.h"
import "C"

import (
	"errors"
	"io"
	"os"
	"slices"

	"github.com/klauspost/compress/gzip"
	"github.com/klauspost/compress/zstd"

	"dbcm/gocore/task"
)

//export dbcm_write_compressed
func dbcm_write_compressed(call *C.dbcm_call, path, compression, data *C.const_char, size C.int64_t) C.int32_t {
	return guard(call, func(ctl *task.Control) (err error) {
		content := view[byte](data, size)
		compress, known := compressors[C.GoString(required(compression))]
		if !known {
			panic(badArgument(`compression must be "gzip" or "zstd"`))
		}
		file, err := os.Create(C.GoString(required(path)))
		if err != nil {
			return err
		}
		defer func() { err = errors.Join(err, file.Close()) }()
		packed, err := compress(file)
		if err != nil {
			return err
		}
		for block := range slices.Chunk(content, 1<<20) {
			if ctl.Stopped() {
				return task.ErrStopped
			}
			if _, err := packed.Write(block); err != nil {
				return err
			}
		}
		return packed.Close()
	})
}

var compressors = map[string]func(io.Writer) (io.WriteCloser, error){
	"gzip": func(w io.Writer) (io.WriteCloser, error) { return gzip.NewWriter(w), nil },
	"zstd": func(w io.Writer) (io.WriteCloser, error) { return zstd.NewWriter(w, zstd.WithEncoderConcurrency(1)) },
}
