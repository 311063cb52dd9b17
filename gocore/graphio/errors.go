package graphio

import (
	"fmt"
	"strconv"

	"dbcm/gocore/internal/work"
)

// refuse ends the reading or writing with a message for the user.
func refuse(format string, args ...any) { work.Abort(fmt.Errorf(format, args...)) }

func refuseLine(line int, format string, args ...any) {
	refuse("line %d: %s", line, fmt.Sprintf(format, args...))
}

// show quotes the start of some text for a message.
func show[T string | []byte](text T) string {
	const most = 60
	if len(text) > most {
		return strconv.Quote(string(text[:most])) + "..."
	}
	return strconv.Quote(string(text))
}

func (in *input) refuseTruncated(found, declared int64, what string) {
	in.refuse("the file ends after %d of the %d %s that it declares, so it is truncated; download or copy it again", found, declared, what)
}
