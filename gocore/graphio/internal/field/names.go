package field

import (
	"bytes"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"
)

// ByteOrderMark is the mark in UTF-8.
const ByteOrderMark = "\ufeff"

var invisibles = strings.NewReplacer("\u00a0", " ", "\u202f", " ", "\u200b", "", ByteOrderMark, "")

// CleanName removes the differences between names that nobody can see, and the
// apostrophe that keeps a spreadsheet from running a name as a formula.
func CleanName(name []byte) []byte {
	if slices.ContainsFunc(name, func(c byte) bool { return c >= 0x80 }) {
		name = norm.NFC.Bytes([]byte(invisibles.Replace(string(name))))
	}
	if StartsWithAny(name, "'") && LooksLikeFormula(name) {
		return name[1:]
	}
	if trimmed := TrimBlanks(name); len(trimmed) > 0 {
		return trimmed
	}
	return name
}

// LooksLikeFormula reports a name that a spreadsheet would run.
func LooksLikeFormula(name []byte) bool {
	return StartsWithAny(bytes.TrimLeft(name, "' "), "=+-@\t\r\n")
}

// IsSpreadsheetError reports text that starts with a value such as #N/A.
func IsSpreadsheetError(text []byte) bool {
	return StartsWithAny(text, "#") && slices.ContainsFunc([]string{"#N/A", "#REF!", "#VALUE!", "#DIV/0!", "#NAME?", "#NUM!", "#NULL!"},
		func(value string) bool { return bytes.HasPrefix(text, []byte(value)) })
}

// IsMissing reports the ways to write that there is no value.
func IsMissing(cell string) bool {
	switch strings.ToLower(cell) {
	case "na", "n/a", "nan", "<na>", "null", "none", `\n`, "inf", "-inf", "infinity", "-", "?":
		return true
	}
	return IsSpreadsheetError([]byte(cell))
}

var moment = regexp.MustCompile(`^(\d{4}-\d\d-\d\d|\d\d?[/.]\d\d?[/.]\d{4}\b|\d\d?:\d\d(:\d\d)?$)`)

// IsMoment reports a date or a time of day.
func IsMoment(cell string) bool {
	return len(cell) > 3 && IsDigit(cell[0]) && (strings.ContainsAny(cell, "-/:") || strings.Count(cell, ".") > 1) && moment.MatchString(cell)
}
