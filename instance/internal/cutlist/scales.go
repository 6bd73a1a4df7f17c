package cutlist

import (
	"math/big"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/packing/packing/instance/internal/number"
	"github.com/packing/packing/instance/internal/vocab"
)

// scale is a unit of a resource, as a multiple of its plain one: a core, a byte, a second or a gram. The zero
// value is none.
type scale struct {
	symbol string
	size   *big.Rat
}

func compareScales(a, b scale) int { return a.size.Cmp(b.size) }

func power(base int64, exponent int) *big.Rat {
	return new(big.Rat).SetInt(new(big.Int).Exp(big.NewInt(base), big.NewInt(int64(exponent)), nil))
}

// scaleOf returns the unit that a word names for a kind of resource.
func scaleOf(kind vocab.Set, word string) scale {
	lower := strings.ToLower(word)
	switch {
	case word == "":
	case kind.Has(vocab.Memory, vocab.Disk):
		return byteScale(word, kind.Has(vocab.Memory))
	case kind.Has(vocab.CPU, vocab.GPU):
		return coreScale(word)
	case kind.Has(vocab.Network) && slices.Contains([]string{"kbps", "mbps", "gbps"}, lower):
		return scale{word, power(1000, 1+strings.IndexByte("kmg", lower[0]))}
	case kind.Has(vocab.Duration):
		return timeScale(lower)
	case kind.Has(vocab.Weight, vocab.Load) && isMassUnit(word):
		return scale{number.MassOf(word).String(), number.MassOf(word).Ratio(number.Gram)}
	}
	return scale{}
}

// plainScale returns the unit that a number without one usually has, if its kind has such a unit.
func plainScale(kind vocab.Set) scale {
	switch {
	case kind.Has(vocab.Memory, vocab.Disk):
	case kind.Has(vocab.CPU, vocab.GPU):
		return coreScale(cores)
	case kind.Has(vocab.Duration):
		return timeScale("s")
	}
	return scale{}
}

const cores = "cores"

func coreScale(word string) scale {
	switch {
	case word == "m" || slices.Contains([]string{"millicores", "millicpu", "mcpu"}, strings.ToLower(word)):
		return scale{"m", big.NewRat(1, 1e3)}
	case word == "u":
		return scale{"u", big.NewRat(1, 1e6)}
	case word == "n":
		return scale{"n", big.NewRat(1, 1e9)}
	case vocab.Of(word).Has(vocab.CPU, vocab.GPU):
		return scale{cores, big.NewRat(1, 1)}
	}
	return scale{}
}

func timeScale(word string) scale {
	for _, u := range []struct {
		words string
		size  time.Duration
	}{
		{"ns", time.Nanosecond},
		{"us µs μs", time.Microsecond},
		{"ms millis milliseconds", time.Millisecond},
		{"s sec secs second seconds", time.Second},
		{"min m mins minute minutes", time.Minute},
		{"h hr hrs hour hours", time.Hour},
	} {
		if words := strings.Fields(u.words); slices.Contains(words, word) {
			return scale{words[0], big.NewRat(int64(u.size), int64(time.Second))}
		}
	}
	return scale{}
}

var (
	byteUnit     = regexp.MustCompile(`^([kmgtp])(i?)([bo]?)$`)
	fromCyrillic = strings.NewReplacer("к", "k", "м", "m", "г", "g", "т", "t", "б", "b")
)

// byteScale knows the units of Kubernetes, in which G is 10⁹ and Gi is 2³⁰. A GB is the first for disks, and
// the second for memory, as their makers have it. A small m would be a thousandth of a byte, so it is none.
func byteScale(word string, memory bool) scale {
	lower := fromCyrillic.Replace(strings.ToLower(word))
	if slices.Contains([]string{"b", "byte", "bytes"}, lower) {
		return scale{"bytes", big.NewRat(1, 1)}
	}
	parts := byteUnit.FindStringSubmatch(lower)
	if parts == nil || word == "m" {
		return scale{}
	}
	prefix, exponent := strings.ToUpper(parts[1]), 1+strings.Index("kmgtp", parts[1])
	switch {
	case parts[2] != "":
		return scale{prefix + "i", power(1024, exponent)}
	case parts[3] == "":
		return scale{prefix, power(1000, exponent)}
	case memory:
		return scale{prefix + "B", power(1024, exponent)}
	}
	return scale{prefix + "B", power(1000, exponent)}
}
