package format

import (
	"bytes"
	"slices"

	"dbcm/gocore/graphio/internal/field"
	"dbcm/gocore/graphio/internal/table"
	"dbcm/gocore/internal/work"
)

// ReadRows passes on the cells of each row of a table, and of each comment.
func ReadRows(t *table.Table, visit func(line int, cells []string, comment bool)) {
	for text, marked := range t.Lines(0) {
		line := t.In.Line
		var cells []string
		if marked {
			// A comment may leave a quote open, and be in any code page.
			fields, _ := field.Split(nil, text, t.Delimiter)
			_ = work.Try(func() { cells = cleanCells(t, fields, line) })
		} else {
			cells = cleanCells(t, t.NextRow(text), line)
		}
		if slices.ContainsFunc(cells, func(cell string) bool { return cell != "" }) {
			visit(line, cells, marked)
		}
	}
}

func cleanCells(t *table.Table, fields [][]byte, line int) []string {
	cells := make([]string, len(fields))
	for i, cell := range fields {
		cells[i] = string(bytes.TrimSpace(field.CleanName(t.In.ValidName(cell, line))))
	}
	return cells
}
