package edgelist

import (
	"math"
	"regexp"
	"strconv"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/motifex/motifex/core"
)

var (
	invisible = strings.NewReplacer("\u200b", "", "\u200e", "", "\u200f", "", "\u2060", "", "\ufeff", "", "\u00a0", " ", "\u202f", " ")
	roundedID = regexp.MustCompile(`^[1-9]([.,]\d+[eE]\+?|[eE]\+)0?(1[1-9]|[2-9]\d)$|^\d{17,}\.0$`)
	ambiguous = regexp.MustCompile(`^[-+]?[1-9]\d{0,2}[.,]\d{3}$`)
	numbers   = map[string]*regexp.Regexp{
		".": regexp.MustCompile(`^[-+]?((\d+|[1-9]\d{0,2}([, ']\d{3})+)(\.\d*)?|\.\d+)([eE][-+]?\d+)?$`),
		",": regexp.MustCompile(`^[-+]?((\d+|[1-9]\d{0,2}([. ']\d{3})+)(,\d*)?|,\d+)([eE][-+]?\d+)?$`),
	}
	plainNumber = map[string]*strings.Replacer{
		".": strings.NewReplacer(",", "", " ", "", "'", ""),
		",": strings.NewReplacer(".", "", " ", "", "'", "", ",", "."),
	}
)

// clean removes the differences between fields that cannot be seen.
func clean(field string) string {
	if utf8.RuneCountInString(field) < len(field) {
		field = norm.NFC.String(invisible.Replace(field))
	}
	return strings.TrimSpace(field)
}

// unescape removes the apostrophe that keeps a spreadsheet from running a name as a formula.
func unescape(name string) string {
	if rest := strings.TrimLeft(name, "'"); rest != name && rest != "" && strings.ContainsAny(rest[:1], "=+-@") {
		return name[1:]
	}
	return name
}

func isComment(field string) bool {
	return strings.HasPrefix(field, "#") || strings.HasPrefix(field, "%")
}

func isNumber(field string) bool {
	return numbers["."].MatchString(field) || numbers[","].MatchString(field)
}

func withoutEmptyTail(fields []string) []string {
	for len(fields) > 0 && fields[len(fields)-1] == "" {
		fields = fields[:len(fields)-1]
	}
	return fields
}

// checkName refuses ids that have been through floating point, which merges or splits nodes.
func checkName(name string, known map[string]int32) error {
	if roundedID.MatchString(name) {
		return core.Errorf(core.ErrInput, "the id %s has been rounded to floating point; export the ids again as text", name)
	}
	twin, hadPoint := strings.CutSuffix(name, ".0")
	if !hadPoint {
		twin += ".0"
	}
	if _, both := known[twin]; both && isNumber(name) {
		return core.Errorf(core.ErrInput, "both %s and %s occur as ids; write every id in the same way", twin, name)
	}
	return nil
}

func parseWeight(field, decimal string, separator byte) (float64, error) {
	if whole, err := strconv.ParseInt(field, 10, 64); err == nil {
		return float64(whole), nil
	}
	field = strings.ReplaceAll(field, "\u2212", "-")
	if decimal == "" {
		// Semicolons come from the countries that write a thousand as 1.000.
		if ambiguous.MatchString(field) && (separator == ';' || strings.Contains(field, ",")) {
			return 0, core.Errorf(core.ErrInput, `the weight %s may have decimals or thousands; set Options.Decimal to "." or ","`, field)
		}
		if decimal = "."; !numbers["."].MatchString(field) {
			decimal = ","
		}
	}
	weight, err := strconv.ParseFloat(plainNumber[decimal].Replace(field), 64)
	if err != nil || !numbers[decimal].MatchString(field) || math.IsInf(weight, 0) {
		return 0, core.Errorf(core.ErrInput, "the weight %q is not a finite number; correct it, or set Options.Weight or Options.Unweighted", field)
	}
	return weight, nil
}
