// Atlas packs a folder of PNG files into textures, with a map of each in TexturePacker's JSON hash layout.
//
//	go run ./examples/atlas -out build
//	go run ./examples/atlas -size 1024 -padding 2 -power-of-two -out build sprites
//
// It first finds the fewest pages of the largest size, by twod.Solve. Then it shrinks each page to the least
// area that holds its sprites, by the objective twod.Enclose. The padding between sprites is the kerf.
// Without a folder it draws its own sprites, and without -out it writes them to a new temporary folder.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"time"

	"github.com/packing/packing/twod"
)

// settings are the flags.
type settings struct {
	size, padding int64
	enclosure     twod.Enclosure
	rotate        bool
	limit         time.Duration
	out, name     string
}

func main() {
	err := run(context.Background(), os.Args[1:], os.Stdout)
	if err != nil && !errors.Is(err, flag.ErrHelp) {
		fmt.Fprintln(os.Stderr, "atlas:", err)
		os.Exit(1)
	}
}

func parse(args []string) (s settings, folder string, err error) {
	f := flag.NewFlagSet("atlas [flags] [folder of PNG files]", flag.ContinueOnError)
	f.Int64Var(&s.size, "size", 2048, "most `pixels` along a side of a page")
	f.Int64Var(&s.padding, "padding", 2, "`pixels` between sprites")
	f.BoolVar(&s.enclosure.Square, "square", false, "make each page square")
	f.BoolVar(&s.enclosure.PowerOfTwo, "power-of-two", false, "make each side a power of two")
	f.Int64Var(&s.enclosure.Multiple, "multiple", 0, "make each side a multiple of so many `pixels`")
	f.BoolVar(&s.rotate, "rotate", false, "let sprites turn clockwise by a quarter")
	f.DurationVar(&s.limit, "time", time.Second, "time `limit` of the search")
	f.StringVar(&s.out, "out", "", "`folder` to write to (default: a new temporary one)")
	f.StringVar(&s.name, "name", "atlas", "`name` of the files, before the page's number")
	if err := f.Parse(args); err != nil {
		return s, "", err
	}
	if f.NArg() > 1 {
		return s, "", fmt.Errorf("want one folder, after the flags, but got %q", f.Args())
	}
	return s, f.Arg(0), nil
}

func run(ctx context.Context, args []string, stdout io.Writer) error {
	s, folder, err := parse(args)
	if err != nil {
		return err
	}
	sprites := drawSprites()
	if folder != "" {
		sprites, err = readSprites(folder, s)
	}
	if err != nil {
		return err
	}
	pages, err := pack(ctx, sprites, s)
	if err != nil {
		return err
	}
	if s.out == "" {
		s.out, err = os.MkdirTemp("", "atlas")
	}
	if err != nil {
		return err
	}
	for n, p := range pages {
		path := filepath.Join(s.out, fmt.Sprintf("%s-%d", s.name, n))
		if err := p.write(path); err != nil {
			return err
		}
		fmt.Fprintf(stdout, "%s.png: %d sprites on %d × %d, area %d; none that holds them is below %d\n",
			path, len(p.places), p.width, p.height, p.width*p.height, p.bound)
	}
	return nil
}
