package main

import (
	"bytes"
	"encoding/json"
	"errors"
	"image"
	"image/png"
	"os"
	"path/filepath"
)

// sheet is the map of a page, in TexturePacker's JSON hash layout. Its y runs down from the top.
type sheet struct {
	Frames map[string]frame `json:"frames"`
	Meta   meta             `json:"meta"`
}

// frame is a sprite's place. Its w and h are those of the sprite before any turn.
type frame struct {
	Frame            rect `json:"frame"`
	Rotated          bool `json:"rotated"`
	Trimmed          bool `json:"trimmed"`
	SpriteSourceSize rect `json:"spriteSourceSize"`
	SourceSize       size `json:"sourceSize"`
}

type meta struct {
	Image  string `json:"image"`
	Format string `json:"format"`
	Size   size   `json:"size"`
	Scale  string `json:"scale"`
}

type size struct {
	W int `json:"w"`
	H int `json:"h"`
}

type rect struct {
	X int `json:"x"`
	Y int `json:"y"`
	size
}

// write writes the page's image and its map, to a path without an extension.
func (p *page) write(path string) error {
	whole := size{int(p.width), int(p.height)}
	texture := image.NewNRGBA(image.Rect(0, 0, whole.W, whole.H))
	s := sheet{map[string]frame{}, meta{filepath.Base(path) + ".png", "RGBA8888", whole, "1"}}
	for _, at := range p.places {
		sprite := p.sprites[at.Item]
		own := size{sprite.Bounds().Dx(), sprite.Bounds().Dy()}
		f := frame{Frame: rect{int(at.X), int(at.Y), own}, Rotated: at.Rotated, SpriteSourceSize: rect{size: own}, SourceSize: own}
		f.paint(texture, sprite)
		s.Frames[sprite.name] = f
	}
	var picture bytes.Buffer
	text, err := json.MarshalIndent(s, "", "  ")
	if err := errors.Join(err, png.Encode(&picture, texture), os.MkdirAll(filepath.Dir(path), 0o750)); err != nil {
		return err
	}
	return errors.Join(os.WriteFile(path+".png", picture.Bytes(), 0o666), os.WriteFile(path+".json", append(text, '\n'), 0o666))
}

// paint copies a sprite to its place. One that is rotated is turned clockwise.
func (f frame) paint(texture *image.NRGBA, sprite image.Image) {
	for y := range f.Frame.H {
		for x := range f.Frame.W {
			right, down := x, y
			if f.Rotated {
				right, down = f.Frame.H-1-y, x
			}
			texture.Set(f.Frame.X+right, f.Frame.Y+down, sprite.At(x, y))
		}
	}
}
