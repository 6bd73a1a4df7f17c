package rule

import "slices"

// Uses is what an algorithm must honor to solve a model.
type Uses struct {
	Rules  []Rule
	Others []Name
}

// Set is what an algorithm honors or, for a bound, may safely ignore.
type Set []Name

// With returns a set that has the names too.
func (s Set) With(names ...Name) Set { return slices.Concat(s, names) }

// Honors reports whether the set names a rule, or every way in which the rule speaks.
func (s Set) Honors(r Rule) bool {
	if slices.Contains(s, r.Name()) {
		return true
	}
	speaks := false
	for _, way := range [...]struct {
		name Name
		used bool
	}{{AnyHereditary, Is[Hereditary](r)}, {AnyFinishing, Is[Finishing](r)}, {AnyCosting, Is[Costing](r)}} {
		if way.used && !slices.Contains(s, way.name) {
			return false
		}
		speaks = speaks || way.used
	}
	return speaks
}

// Missing returns the first thing in use that the set lacks, if there is one.
func (s Set) Missing(u Uses) (name Name, missing bool) {
	for _, name := range u.Others {
		if !slices.Contains(s, name) {
			return name, true
		}
	}
	for _, r := range u.Rules {
		if !s.Honors(r) {
			return r.Name(), true
		}
	}
	return "", false
}

// Covers reports whether the set has everything in use.
func (s Set) Covers(u Uses) bool {
	_, missing := s.Missing(u)
	return !missing
}
