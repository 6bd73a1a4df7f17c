package main

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"image"
	"image/png"
	"io"
	"math/bits"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/packing/packing/internal/seeds"
)

// writeSprites writes images in which no two pixels are equal, and returns their folder.
func writeSprites(t *testing.T, count int) string {
	t.Helper()
	folder := t.TempDir()
	for n := range count {
		picture := image.NewNRGBA(image.Rect(0, 0, 3+n%7, 4+n%11))
		for i := range len(picture.Pix) / 4 {
			copy(picture.Pix[4*i:], []uint8{uint8(n), uint8(i), 7, 9})
		}
		var file bytes.Buffer
		if err := errors.Join(png.Encode(&file, picture), os.WriteFile(filepath.Join(folder, fmt.Sprint(n, ".png")), file.Bytes(), 0o600)); err != nil {
			t.Fatal(err)
		}
	}
	return folder
}

// checkPage compares a page with the sprites that its map names, and returns their number.
func checkPage(t *testing.T, folder, path string) int {
	t.Helper()
	var s sheet
	if err := json.Unmarshal(seeds.Must(os.ReadFile(path)), &s); err != nil {
		t.Fatal(err)
	}
	texture := seeds.Must(readPNG(filepath.Join(folder, s.Meta.Image), 32))
	if size := texture.Bounds().Size(); size.X != s.Meta.Size.W || bits.OnesCount(uint(size.X*size.Y)) != 1 {
		t.Errorf("%s is %v, and its map says %v", s.Meta.Image, size, s.Meta.Size)
	}
	var padded []image.Rectangle
	for name, f := range s.Frames {
		sprite, area := seeds.Must(readPNG(filepath.Join(folder, name), 32)), image.Rect(0, 0, f.Frame.W, f.Frame.H)
		if f.Rotated {
			area = image.Rect(0, 0, f.Frame.H, f.Frame.W)
		}
		area = area.Add(image.Pt(f.Frame.X, f.Frame.Y))
		for pixel := range f.Frame.W * f.Frame.H {
			x, y := pixel%f.Frame.W, pixel/f.Frame.W
			got := texture.At(area.Min.X+x, area.Min.Y+y)
			if f.Rotated { // the top left corner is now the top right one
				got = texture.At(area.Max.X-1-y, area.Min.Y+x)
			}
			if got != sprite.At(x, y) {
				t.Fatalf("%s differs at %d, %d", name, x, y)
			}
		}
		if slices.ContainsFunc(padded, area.Overlaps) {
			t.Errorf("%s lacks its padding", name)
		}
		padded = append(padded, area.Inset(-2))
	}
	return len(s.Frames)
}

func TestPagesHoldEverySprite(t *testing.T) {
	const count = 30
	folder := writeSprites(t, count)
	for range 2 { // the second run must pass over the output of the first
		args := append(strings.Fields("-size 40 -power-of-two -rotate -time 100ms -out"), folder, folder)
		if err := run(t.Context(), args, io.Discard); err != nil {
			t.Fatal(err)
		}
	}
	maps, found := seeds.Must(filepath.Glob(filepath.Join(folder, "*.json"))), 0
	for _, path := range maps {
		found += checkPage(t, folder, path)
	}
	if len(maps) < 2 || found < count {
		t.Errorf("got %d sprites on %d pages", found, len(maps))
	}
}

func TestOwnSprites(t *testing.T) {
	var out strings.Builder
	if err := run(t.Context(), []string{"-time", "20ms", "-out", t.TempDir()}, &out); err != nil || !strings.Contains(out.String(), "60 sprites") {
		t.Errorf("got %q and %v", &out, err)
	}
}

func TestBadFolders(t *testing.T) {
	stray := writeSprites(t, 2)
	if err := os.WriteFile(filepath.Join(stray, "notes.png"), []byte("to do"), 0o600); err != nil {
		t.Fatal(err)
	}
	for want, args := range map[string][]string{
		"notes.png: this is no PNG": {stray},
		"0.png: 3 × 4 is larger":    {"-size", "3", stray},
		"holds no image":            {t.TempDir()},
		"is not a folder":           {filepath.Join(stray, "0.png")},
	} {
		if err := run(t.Context(), args, io.Discard); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
