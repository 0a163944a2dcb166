package main

import "strings"

// appendCSVText appends a field of RFC 4180 and a comma. Text that a spreadsheet
// would run as a formula gets a leading apostrophe.
func appendCSVText(dst []byte, text string) []byte {
	text = string(appendPrintable(nil, text))
	if trimmed := strings.TrimLeft(text, " "); len(trimmed) > 1 && strings.IndexByte("=+-@", trimmed[0]) >= 0 {
		text = "'" + text
	}
	if strings.ContainsAny(text, `",;`) { // in many countries spreadsheets split at semicolons
		text = `"` + strings.ReplaceAll(text, `"`, `""`) + `"`
	}
	return append(append(dst, text...), ',')
}

// appendCSVNumbers appends width fields, each with its comma. Those that values
// has no finite number for are empty.
func appendCSVNumbers(dst []byte, width int, values ...float64) []byte {
	for i := range width {
		if i < len(values) && isFinite(values[i]) {
			dst = appendNumber(dst, values[i])
		}
		dst = append(dst, ',')
	}
	return dst
}
