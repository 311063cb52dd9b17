package graphio

import (
	"bytes"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"
)

var invisibles = strings.NewReplacer("\u00a0", " ", "\u202f", " ", "\u200b", "", byteOrderMark, "")

// cleanName removes the differences between names that nobody can see, and the
// apostrophe that keeps a spreadsheet from running a name as a formula.
func cleanName(name []byte) []byte {
	if slices.ContainsFunc(name, func(c byte) bool { return c >= 0x80 }) {
		name = norm.NFC.Bytes([]byte(invisibles.Replace(string(name))))
	}
	if startsWithAny(name, "'") && looksLikeFormula(name) {
		return name[1:]
	}
	if trimmed := trimBlanks(name); len(trimmed) > 0 {
		return trimmed
	}
	return name
}

func looksLikeFormula(name []byte) bool {
	return startsWithAny(bytes.TrimLeft(name, "' "), "=+-@\t\r\n")
}

func isSpreadsheetError(text []byte) bool {
	return startsWithAny(text, "#") && slices.ContainsFunc([]string{"#N/A", "#REF!", "#VALUE!", "#DIV/0!", "#NAME?", "#NUM!", "#NULL!"},
		func(value string) bool { return bytes.HasPrefix(text, []byte(value)) })
}

func isMissing(cell string) bool {
	switch strings.ToLower(cell) {
	case "na", "n/a", "nan", "<na>", "null", "none", `\n`, "inf", "-inf", "infinity", "-", "?":
		return true
	}
	return isSpreadsheetError([]byte(cell))
}

var moment = regexp.MustCompile(`^(\d{4}-\d\d-\d\d|\d\d?[/.]\d\d?[/.]\d{4}\b|\d\d?:\d\d(:\d\d)?$)`)

// isMoment reports a date or a time of day.
func isMoment(cell string) bool { return cell != "" && isDigit(cell[0]) && moment.MatchString(cell) }
