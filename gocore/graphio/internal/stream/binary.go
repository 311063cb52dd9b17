package stream

import (
	"bytes"

	"dbcm/gocore/graphio/internal/fault"
)

// The binary formats, which only other libraries read.
const (
	XLSX = "xlsx"
	NPY  = "npy"
	NPZ  = "npz"
	MAT  = "mat"
)

// binaryFormat returns the format that a file's first bytes mark, or "" for
// text. It refuses the binary files that nothing here reads, by name.
func binaryFormat(head []byte, extension string) string {
	has := func(offset int, magic string) bool {
		return len(head) > offset && bytes.HasPrefix(head[offset:], []byte(magic))
	}
	switch {
	case has(0, "\x93NUMPY"):
		return NPY
	case has(0, "MATLAB ") && has(10, " MAT-file"),
		extension == ".mat" && has(2, "\x00\x00") && !has(0, "\xff\xfe"): // version 4 starts with a small integer
		return MAT
	}
	const (
		tar    = "a tar archive; unpack it and read the network's file (out.* in a KONECT archive)"
		pickle = "a pickle, which is never opened here because it can run code; if you trust it, load it with pickle.load and pass the graph to dbcm.Network"
	)
	for _, kind := range []struct {
		offset         int
		magic, message string
	}{
		{257, "ustar\x00", tar},
		{257, "ustar  \x00", tar},
		{0, "\x80\x02", pickle}, {0, "\x80\x03", pickle}, {0, "\x80\x04", pickle}, {0, "\x80\x05", pickle},
		{0, "\xd0\xcf\x11\xe0", "an old or encrypted Excel workbook; save it as .xlsx or CSV"},
		{0, "\xfd7zXZ\x00", "compressed with xz; read it through lzma.open(path)"},
		{0, "\x89HDF\r\n", "HDF5, which is not read; load the matrix or the edges with h5py and pass them to dbcm.Network"},
		{0, "PAR1\x15", "Parquet, which is not read; pass pandas.read_parquet(path) to dbcm.Network"},
		{0, "version https://git-lfs", "a Git LFS pointer; fetch the data with git lfs pull"},
	} {
		if has(kind.offset, kind.magic) {
			fault.Refuse("the file is %s", kind.message)
		}
	}
	return ""
}
