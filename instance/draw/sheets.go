package draw

import "github.com/packing/packing/twod"

func (c *canvas) sheets(bins twod.Packing) error { return nil }
