package main

import (
	"bytes"
	"cmp"
	"fmt"
	"image"
	"image/color/palette"
	"image/png"
	"io/fs"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"strings"
)

// sprite is an image, with its path within the folder.
type sprite struct {
	image.Image
	name string
}

// readSprites reads each file of a folder and of those below it, but for hidden ones and our own output.
func readSprites(folder string, s settings) (sprites []sprite, err error) {
	if info, err := os.Stat(folder); err != nil || !info.IsDir() {
		return nil, cmp.Or(err, fmt.Errorf("%s is not a folder", folder))
	}
	files := os.DirFS(folder)
	err = fs.WalkDir(files, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil {
			return err
		}
		path, hidden := filepath.Join(folder, name), name != "." && strings.HasPrefix(entry.Name(), ".")
		switch {
		case hidden && entry.IsDir():
			return fs.SkipDir
		case hidden, entry.IsDir(), s.isOutput(path):
			return nil
		}
		picture, err := readPNG(path, s.size)
		if err != nil {
			return fmt.Errorf("%s: %w", path, err)
		}
		sprites = append(sprites, sprite{picture, name})
		return nil
	})
	if err == nil && len(sprites) == 0 {
		return nil, fmt.Errorf("%s holds no image", folder)
	}
	return sprites, err
}

// isOutput reports whether an earlier run with the same flags wrote a file.
func (s settings) isOutput(path string) bool {
	ours := regexp.MustCompile(`^` + regexp.QuoteMeta(s.name) + `-\d+\.(png|json)$`)
	out, outErr := os.Stat(s.out)
	folder, folderErr := os.Stat(filepath.Dir(path))
	return outErr == nil && folderErr == nil && os.SameFile(out, folder) && ours.MatchString(filepath.Base(path))
}

// readPNG looks at the size first, since a small file may hold a huge image.
func readPNG(path string, mostPixels int64) (image.Image, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	config, err := png.DecodeConfig(bytes.NewReader(data))
	if err != nil {
		return nil, fmt.Errorf("this is no PNG image: %w", err)
	}
	if int64(max(config.Width, config.Height)) > mostPixels {
		return nil, fmt.Errorf("%d × %d is larger than a page; raise -size", config.Width, config.Height)
	}
	return png.Decode(bytes.NewReader(data))
}

// drawSprites returns ovals of many sizes and colors.
func drawSprites() (sprites []sprite) {
	const count, shortest, spread = 60, 12, 70
	rng := rand.New(rand.NewPCG(1, 2))
	for n := range count {
		width, height := shortest+rng.IntN(spread), shortest+rng.IntN(spread)
		oval, ink := image.NewNRGBA(image.Rect(0, 0, width, height)), palette.WebSafe[rng.IntN(len(palette.WebSafe))]
		for pixel := range width * height {
			x, y := pixel%width, pixel/width
			if math.Hypot(float64(2*x+1)/float64(width)-1, float64(2*y+1)/float64(height)-1) <= 1 {
				oval.Set(x, y, ink)
			}
		}
		sprites = append(sprites, sprite{oval, fmt.Sprintf("oval-%02d.png", n)})
	}
	return sprites
}
