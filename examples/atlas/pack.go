package main

import (
	"context"
	"math/bits"
	"time"

	"github.com/packing/packing/twod"
)

// page is one texture. Its places name its sprites by index.
type page struct {
	sprites              []sprite
	places               []twod.Placement
	width, height, bound int64
}

// problem returns that of some sprites on the fewest of the largest pages that are allowed.
func problem(sprites []sprite, s settings) twod.Problem {
	side := s.size
	if s.enclosure.PowerOfTwo && side > 0 {
		side = 1 << (bits.Len64(uint64(side)) - 1)
	}
	side -= side % max(1, s.enclosure.Multiple)
	p := twod.Problem{Width: side, Height: side, Kerf: s.padding}
	for _, sprite := range sprites {
		size := sprite.Bounds().Size()
		p.Items = append(p.Items, twod.Item{Name: sprite.name, Width: int64(size.X), Height: int64(size.Y), Count: 1, Rotate: s.rotate})
	}
	return p
}

// pack divides the sprites among pages in at most half the time, and shrinks the pages in the rest.
func pack(ctx context.Context, sprites []sprite, s settings) (pages []page, err error) {
	deadline := time.Now().Add(s.limit)
	half, cancel := context.WithTimeout(ctx, s.limit/2)
	defer cancel()
	res, err := twod.Solve(half, problem(sprites, s), nil)
	if err != nil {
		return nil, err
	}
	for n, bin := range res.Packing.All() {
		var p page
		for i, at := range bin.Items {
			p.sprites = append(p.sprites, sprites[at.Item])
			at.Item = i
			p.places = append(p.places, at)
		}
		share := time.Until(deadline) / time.Duration(res.Packing.Count()-int64(n))
		if err := p.shrink(ctx, s, share); err != nil {
			return nil, err
		}
		pages = append(pages, p)
	}
	return pages, nil
}

// shrink finds the smallest page for its sprites, starting from their places.
func (p *page) shrink(ctx context.Context, s settings, limit time.Duration) error {
	ctx, cancel := context.WithTimeout(ctx, limit)
	defer cancel()
	smallest := problem(p.sprites, s)
	smallest.Objective, smallest.Enclosure = twod.Enclose, s.enclosure
	res, err := twod.Solve(ctx, smallest, &twod.Options{Start: twod.Packing{{Items: p.places, Repeat: 1}}})
	if err != nil {
		return err
	}
	p.places, p.bound = res.Packing[0].Items, res.Bound
	p.width, p.height = smallest.BinSize(res.Packing[0])
	return nil
}
