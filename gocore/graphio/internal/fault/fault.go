// Package fault ends the reading or writing of a file with a message for the user.
package fault

import (
	"fmt"
	"strconv"

	"dbcm/gocore/internal/work"
)

// An Error blames the file or the options, not the machine.
type Error struct {
	Message string
	// Unclear says that the text is sound, but does not show what it holds.
	Unclear bool
}

func (e *Error) Error() string { return e.Message }

// Refuse aborts (see package work) with an Error.
func Refuse(format string, args ...any) { work.Abort(&Error{Message: fmt.Sprintf(format, args...)}) }

// RefuseLine is Refuse for a fault in one line.
func RefuseLine(line int, format string, args ...any) { Refuse("%s", AtLine(line, format, args...)) }

// Unclear is RefuseLine for a line that can be read in two ways, or in none.
func Unclear(line int, format string, args ...any) {
	work.Abort(&Error{Message: AtLine(line, format, args...), Unclear: true})
}

// AtLine words a message about a line.
func AtLine(line int, format string, args ...any) string {
	return fmt.Sprintf("line %d: %s", line, fmt.Sprintf(format, args...))
}

// Show quotes the start of some text for a message.
func Show[T string | []byte](text T) string {
	const most = 60
	if len(text) > most {
		return strconv.Quote(string(text[:most])) + "..."
	}
	return strconv.Quote(string(text))
}
