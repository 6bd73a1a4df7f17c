package online_test

import (
	"errors"
	"fmt"
	"log"

	"github.com/packing/packing/twod/online"
)

// A cache of glyphs that forgets the oldest when its texture is full.
func Example_glyphCache() {
	texture, err := online.NewPage(32, 16)
	if err != nil {
		log.Fatal(err)
	}
	slots, oldest := map[rune]online.Slot{}, []rune(nil)
	for _, glyph := range "abcabd" {
		if _, cached := slots[glyph]; cached {
			continue
		}
		slot, err := texture.Insert(10, 16)
		for errors.Is(err, online.ErrFull) && len(oldest) > 0 {
			_ = texture.Remove(slots[oldest[0]]) // it is on the page
			delete(slots, oldest[0])
			oldest = oldest[1:]
			slot, err = texture.Insert(10, 16)
		}
		if err != nil {
			log.Fatal(err)
		}
		slots[glyph], oldest = slot, append(oldest, glyph)
		fmt.Printf("draw %c at %d, %d\n", glyph, slot.X, slot.Y)
	}
	// Output:
	// draw a at 0, 0
	// draw b at 10, 0
	// draw c at 20, 0
	// draw d at 0, 0
}

func ExamplePage_Grow() {
	page, err := online.NewPage(16, 16)
	if err != nil {
		log.Fatal(err)
	}
	for range 2 {
		slot, err := page.Insert(16, 16)
		if errors.Is(err, online.ErrFull) {
			width, height := page.Size()
			if err := page.Grow(width, 2*height); err != nil {
				log.Fatal(err)
			}
			slot, err = page.Insert(16, 16)
		}
		fmt.Println(slot.X, slot.Y, err)
	}
	fmt.Println(page.Size())
	fmt.Println(page.Used())
	// Output:
	// 0 0 <nil>
	// 0 16 <nil>
	// 16 32
	// 512
}
