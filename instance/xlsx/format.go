package xlsx

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/xuri/excelize/v2"

	"github.com/packing/packing/instance/internal/number"
)

// format is what a number format says beyond the number.
type format struct {
	isDate, isTime bool
	unit           string
}

// builtInFormat knows the formats that have only a number, those of East Asia and Thailand included.
func builtInFormat(id int) format {
	within := func(ranges ...[2]int) bool {
		return slices.ContainsFunc(ranges, func(r [2]int) bool { return id >= r[0] && id <= r[1] })
	}
	isTime := within([2]int{18, 21}, [2]int{32, 35}, [2]int{45, 47})
	return format{isTime: isTime, isDate: !isTime && within([2]int{14, 22}, [2]int{27, 36}, [2]int{50, 58}, [2]int{71, 81})}
}

var (
	// asides are colors, conditions, locales and padding. An elapsed time, [h], is none.
	asides = regexp.MustCompile(`\[[^\]hms][^\]]*\]|[_*].`)
	// literals are the parts of a number format that are shown as they are.
	literals    = regexp.MustCompile(`"[^"]*"|\\.`)
	dateLetters = regexp.MustCompile(`(?i)[dy]|mmm`)
	timeLetters = regexp.MustCompile(`(?i)[hm]\]?:[ms]`)
	// unitWord is a unit that some column may have: of length, of weight, of memory or of time.
	unitWord = regexp.MustCompile(`^([KMGT]i?B|[KMGT]i|m?s|min)$`)
)

// customFormat reads a format such as [Blue]0.0 "cm" or d-mmm.
func customFormat(code string) format {
	code, _, _ = strings.Cut(asides.ReplaceAllString(code, ""), ";")
	shown := strings.Join(literals.FindAllString(code, -1), "")
	shown = strings.NewReplacer(`\"`, "in", `"`, "", `\`, "", " ", "").Replace(shown)
	code = literals.ReplaceAllString(code, "")
	f := format{isDate: dateLetters.MatchString(code), unit: max(number.UnitOf(shown), number.MassOf(shown)).String()}
	f.isTime = !f.isDate && timeLetters.MatchString(code)
	if unitWord.MatchString(shown) {
		f.unit = shown
	}
	return f
}

// show returns a number as a list should have it, with a decimal mark. It reports whether that has decimals.
func (f format) show(value float64, mark rune) (text string, hasDecimals bool) {
	const day = 24 * time.Hour
	if date, err := excelize.ExcelDateToTime(value, false); err == nil && f.isDate {
		return date.Format("the date 2 January 2006"), false
	}
	if f.isTime {
		d := time.Duration(value * float64(day)).Round(time.Millisecond)
		return fmt.Sprintf("%d:%02d:%06.3f", int(d.Hours()), int(d.Minutes())%60, (d % time.Minute).Seconds()), false
	}
	text, hasDecimals = decimal(value, mark)
	return strings.TrimSpace(text + " " + f.unit), hasDecimals
}

// decimal writes a number without the noise of binary arithmetic, and never with three decimals,
// which could be thousands.
func decimal(value float64, mark rune) (text string, hasDecimals bool) {
	const sureDigits = 15
	value, _ = strconv.ParseFloat(strconv.FormatFloat(value, 'g', sureDigits, 64), 64)
	whole, decimals, _ := strings.Cut(strconv.FormatFloat(value, 'f', -1, 64), ".")
	switch len(decimals) {
	case 0:
		return whole, false
	case len("000"):
		decimals += "0"
	}
	return whole + string(cmp.Or(mark, '.')) + decimals, true
}
