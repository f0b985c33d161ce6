package delimited

import "strconv"

// Any whole number of up to this many digits is exact as a float64.
const exactDigits = 15

// number parses a cell whose spelling holds nothing that its value would lose.
func number(cell []byte) (float64, bool) {
	digits, sign := cell, 1.0
	if len(digits) > 0 && digits[0] == '-' {
		digits, sign = digits[1:], -1
	}
	whole, length := int64(0), 0
	for ; length < len(digits) && digits[length]-'0' <= 9; length++ {
		whole = 10*whole + int64(digits[length]-'0')
	}
	if length == 0 || length > exactDigits || (length > 1 && digits[0] == '0') {
		return 0, false
	}
	if length == len(digits) {
		return sign * float64(whole), true
	}
	for _, b := range digits[length:] {
		// ParseFloat would also take hexadecimal.
		if b-'0' > 9 && b != '.' && b != 'e' && b != 'E' && b != '-' && b != '+' {
			return 0, false
		}
	}
	value, err := strconv.ParseFloat(string(cell), 64)
	return value, err == nil
}
