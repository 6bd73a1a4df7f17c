package rule

// The names of [Setups]: with a price, and without.
const (
	SetupCostName Name = "a cost for each pattern"
	SurplusName   Name = "a surplus beside rules that are not hereditary"
)

// Setups says that a solution pays once for each distinct pattern, or that copies beyond the order may be of use to
// it. It is about a whole solution, so it is honored only where it is named.
type Setups struct {
	Price int64
	// Free is the number of patterns that cost nothing.
	Free int
	// Surplus has, by type, the copies that may be packed beyond its count, or is nil.
	Surplus []int64
	// Shapes numbers the types by their sizes. Only types of one number can stand in for each other in a pattern.
	Shapes []int32
	// Fillers says that a bin may be valid only with a surplus. Hidden says that the types and their surplus are not
	// all that a solution could use.
	Fillers, Hidden bool
}

// Name implements [Rule].
func (s *Setups) Name() Name {
	if s.Price > 0 {
		return SetupCostName
	}
	return SurplusName
}
