package instance

func (d *document) parseJSON(text string, start int) error {
	s := newScanner(text, start)
	hasItems := false
	numbers := map[string]*decimal{
		"capacity": &d.bin.size, "width": &d.bin.width, "height": &d.bin.height,
		"kerf": &d.kerf, "max_items": &d.maxItems, "max_classes": &d.maxClasses, "stages": &d.stages,
	}
	s.object("the instance", func(key string) bool {
		switch key {
		case "stock":
			d.stock = s.entries("stock", "capacity", "cost")
		case "items":
			d.items, hasItems = s.entries("item", "size", "value"), true
		case "conflicts":
			s.array(key, func() { d.conflicts = append(d.conflicts, s.pair()) })
		case "shelf":
			s.object(key, func(key string) bool {
				to := map[string]*decimal{"capacity": &d.shelf, "divider": &d.divider}[key]
				if to != nil {
					*to = s.number("shelf " + key)
				}
				return to != nil
			})
		case "guillotine":
			d.guillotine, _ = s.flag(key)
		case "objective":
			d.objective = s.label(key)
		default:
			if numbers[key] == nil {
				return false
			}
			*numbers[key] = s.number(key)
		}
		return true
	})
	if !hasItems {
		s.fail(`the instance has no "items"`)
	}
	return s.finish()
}

// entries reads the items or the stock, which name two of their keys differently.
func (s *scanner) entries(what, sizeKey, worthKey string) (list []entry) {
	s.array("the "+what+" list", func() {
		var e entry
		s.object(what, func(key string) bool {
			if e.line == 0 {
				e.line = int32(s.here())
			}
			switch key {
			case sizeKey:
				e.size = s.number(key)
			case worthKey:
				e.worth = s.number(key)
			case "width":
				e.width = s.number(key)
			case "height":
				e.height = s.number(key)
			case "count":
				e.count = s.number(key)
			case "name":
				e.name = s.label(key)
			case "color":
				e.color = s.label(key)
			case "class":
				e.class = s.label(key)
			case "rotate":
				e.rotate, e.saysRotate = s.flag(key)
			default:
				return false
			}
			return what == "item" || (key != "name" && key != "color" && key != "class" && key != "rotate")
		})
		if s.err == nil {
			list, s.err = appendEntry(list, e)
		}
	})
	return list
}

func (s *scanner) pair() (pair [2]int) {
	n := 0
	s.array("a conflict", func() {
		if pair[n%2], n = int(s.integer("an index")), n+1; n > 2 {
			s.fail("a conflict must be a pair of indices")
		}
	})
	if n != 2 {
		s.fail("a conflict must be a pair of indices")
	}
	return pair
}
