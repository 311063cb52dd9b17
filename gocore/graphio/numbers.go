package graphio

import (
	"encoding/binary"
	"math/bits"
	"regexp"
	"strconv"
	"strings"
)

// plainNumber parses up to nine digits that have no leading zero.
func plainNumber(text []byte) (value int32, ok bool) {
	if len(text) == 0 || len(text) > 9 || text[0] == '0' && len(text) > 1 {
		return 0, false
	}
	for _, c := range text {
		if !isDigit(c) {
			return 0, false
		}
		value = 10*value + int32(c-'0')
	}
	return value, true
}

// leadingNumber parses the digits in the first eight bytes of text without a
// branch per digit. The length is 0 if there are none, or for a leading zero.
func leadingNumber(text []byte) (value int32, length int) {
	word := binary.LittleEndian.Uint64(text) ^ 0x3030303030303030
	// A digit is now 0 to 9; adding 0x76 carries any other byte into its top bit.
	length = bits.TrailingZeros64((word+0x7676767676767676|word)&0x8080808080808080) >> 3
	if byte(word) == 0 && length > 1 {
		return 0, 0
	}
	// Align the digits, then join them in twos, fours and eights.
	word <<= (64 - 8*uint(length)) & 63
	word = (word * (10<<8 + 1) >> 8) & 0x00ff00ff00ff00ff
	word = (word * (100<<16 + 1) >> 16) & 0x0000ffff0000ffff
	return int32(word * (10000<<32 + 1) >> 32), length
}

// A spelling says what a cell looks like.
type spelling int

const (
	word      spelling = iota
	whole              // 3, -3, 3.0, 3e+05
	code               // digits whose form matters: 007, +4420
	fraction           // 0.5, and 1,400 or 1 400, whose meaning depends on the country
	rounded            // 1.23457E+17: a spreadsheet has cut the digits off
	thousands          // 1.000: whole, but which number?
)

var groupedDigits = regexp.MustCompile(`^-?\d+,\d+$|^-?\d{1,3}([,' \x{a0}\x{202f}]\d{3})+([.,]\d+)?$`)

// classify returns the spelling of a cell and, if it is whole or thousands, its
// digits. It works on the text, so that large numbers stay exact.
func classify(cell string) (kind spelling, digits string) {
	const longest = 100
	sign, rest := "", cell
	if rest != "" && (rest[0] == '-' || rest[0] == '+') {
		sign, rest = rest[:1], rest[1:]
	}
	if rest == "" || len(rest) > longest || !isDigit(rest[0]) && rest[0] != '.' {
		return word, ""
	}
	integer, rest := cutDigits(rest)
	if rest == "" && (sign == "+" || integer[0] == '0' && len(integer) > 1) {
		return code, ""
	}
	decimals, exponent, scientific := "", 0, false
	if strings.HasPrefix(rest, ".") {
		decimals, rest = cutDigits(rest[1:])
	}
	if len(rest) > 1 && rest[0]|0x20 == 'e' {
		if power, err := strconv.Atoi(rest[1:]); err == nil && -longest < power && power < longest {
			exponent, scientific, rest = power, true, ""
		}
	}
	if rest != "" || integer+decimals == "" {
		if groupedDigits.MatchString(cell) {
			return fraction, ""
		}
		return word, ""
	}
	digits, padding := strings.TrimLeft(integer+decimals, "0"), exponent-len(decimals)
	switch {
	case digits == "":
		return whole, "0"
	case len(digits)-len(strings.TrimRight(digits, "0")) < -padding:
		return fraction, ""
	case padding > 0 && len(digits)+padding > 11:
		return rounded, ""
	}
	digits = digits[:len(digits)+min(padding, 0)] + strings.Repeat("0", max(padding, 0))
	if kind = whole; decimals == "000" && len(integer) <= 3 && !scientific {
		kind = thousands
	}
	return kind, strings.TrimPrefix(sign, "+") + digits
}

func cutDigits(text string) (digits, rest string) {
	n := 0
	for n < len(text) && isDigit(text[n]) {
		n++
	}
	return text[:n], text[n:]
}

func isNumber(cell string) bool {
	kind, _ := classify(cell)
	return kind != word
}

// wholeNumber parses a cell that can only be a number, in any spelling.
func wholeNumber(cell []byte) (value int64, ok bool) {
	if plain, ok := plainNumber(cell); ok {
		return int64(plain), true
	}
	kind, digits := classify(string(cell))
	if kind == code {
		digits = string(cell)
	}
	value, err := strconv.ParseInt(digits, 10, 64)
	return value, err == nil
}

// count parses the next word of the current line as a number of things.
func (in *input) count(text []byte, what string) (value int64, rest []byte) {
	cell, rest := cutWord(text)
	value, ok := wholeNumber(cell)
	if !ok || value < 0 {
		in.refuse(`expected %s of a %s file, but found %s; for a plain list of edges pass format="edgelist"`, what, in.opts.Format, show(cell))
	}
	return value, rest
}

// nodeCount is count for the number of nodes.
func (in *input) nodeCount(text []byte) (nodes int, rest []byte) {
	value, rest := in.count(text, "the number of nodes")
	checkNodeCount(in.line, value)
	return int(value), rest
}

// nodeNumber parses the next word as one of the nodes 1 to n, and returns its index.
func (in *input) nodeNumber(text []byte, n int) (node int32, rest []byte) {
	value, rest := in.count(text, "a node")
	if value < 1 || value > int64(n) {
		in.refuse(`node %d is outside 1 to %d, which this %s file declares; for a plain list of edges pass format="edgelist"`, value, n, in.opts.Format)
	}
	return int32(value - 1), rest
}

// isZero reports whether the next word, a matrix entry, is zero.
func (in *input) isZero(text []byte) (zero bool, rest []byte) {
	cell, rest := cutWord(text)
	value, err := strconv.ParseFloat(strings.Replace(string(cell), ",", ".", 1), 64)
	if err != nil {
		in.refuse("the matrix entry %s is not a number", show(cell))
	}
	return value == 0, rest
}
