package rule

// ResourcesName is the name of [Resources].
const ResourcesName Name = "several resources"

// Resources is the rule that the items of a bin stay within its capacity in each of some resources.
type Resources struct {
	Count int
	// Sizes has Count numbers for each type, and Capacities for each stock.
	Sizes, Capacities []int64
}

// Size returns what a type takes of each resource.
func (r *Resources) Size(kind int32) []int64 { return r.Sizes[int(kind)*r.Count:][:r.Count] }

// Capacity returns what a stock has of each.
func (r *Resources) Capacity(stock int) []int64 { return r.Capacities[stock*r.Count:][:r.Count] }

// Largest returns the largest capacity in each resource, and at least 1.
func (r *Resources) Largest() []int64 {
	largest := make([]int64, r.Count)
	for i, capacity := range r.Capacities {
		largest[i%r.Count] = max(largest[i%r.Count], capacity, 1)
	}
	return largest
}

// Name implements [Rule].
func (*Resources) Name() Name { return ResourcesName }

// Allows implements [StockRule].
func (r *Resources) Allows(kind int32, stock int) bool {
	capacity := r.Capacity(stock)
	for i, size := range r.Size(kind) {
		if size > capacity[i] {
			return false
		}
	}
	return true
}

// NewChecker implements [Hereditary].
func (r *Resources) NewChecker() Checker { return &resourceChecker{r, make([]int64, r.Count)} }

type resourceChecker struct {
	resources *Resources
	load      []int64
}

func (c *resourceChecker) Count(kind int32, copies int64) {
	for i, size := range c.resources.Size(kind) {
		c.load[i] += copies * size
	}
}

func (c *resourceChecker) Admits(bin *Bin, kind int32, _ int64) int64 {
	sizes, capacity, twice := c.resources.Size(kind), c.resources.Capacity(bin.Stock()), true
	for i, size := range sizes {
		room := capacity[i] - c.load[i]
		if size > room {
			return 0
		}
		twice = twice && 2*size <= room
	}
	if !twice { // which is usual, and saves the divisions
		return 1
	}
	most := int64(Unlimited)
	for i, size := range sizes {
		if size > 0 {
			most = min(most, (capacity[i]-c.load[i])/size)
		}
	}
	return most
}
