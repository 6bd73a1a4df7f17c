// Video sizes a video-on-demand server. Each disk stores a few films and serves a
// number of streams at once. Film f is expected to have uᶠ viewers, who may be
// split among its copies. How few disks will do?
//
// That is class-constrained packing with one item of size 1 per viewer, whose class
// is the film. Viewers follow Zipf's law: the k-th film has a share of 1/kˢ.
//
//	go run ./examples/video -films 2000 -viewers 100000 -store 8 -streams 400
package main

import (
	"context"
	"flag"
	"fmt"
	"io"
	"log"
	"math"
	"os"
	"time"

	"github.com/packing/packing/binpack"
)

func main() {
	if err := run(os.Args[1:], os.Stdout); err != nil {
		log.SetFlags(0)
		log.Fatal(err)
	}
}

func run(args []string, out io.Writer) error {
	flags := flag.NewFlagSet("video", flag.ExitOnError)
	films := flags.Int("films", 300, "films in the catalog")
	viewers := flags.Int64("viewers", 20_000, "viewers at the peak")
	skew := flags.Float64("skew", 0.8, "exponent of Zipf's law")
	store := flags.Int("store", 6, "films that a disk stores")
	streams := flags.Int64("streams", 320, "streams that a disk serves")
	limit := flags.Duration("time", 2*time.Second, "time limit")
	if err := flags.Parse(args); err != nil {
		return err
	}
	if *films < 1 || *films > 1_000_000 || *store < 1 || *viewers < 0 || !(*skew >= 0) {
		return fmt.Errorf("cannot serve %d viewers of %d films with skew %v from disks that store %d", *viewers, *films, *skew, *store)
	}

	shares := 0.0
	for k := 1; k <= *films; k++ {
		shares += math.Pow(float64(k), -*skew)
	}
	p := binpack.Problem{Capacity: *streams, MaxClasses: *store}
	for k := 1; k <= *films; k++ {
		expected := math.Ceil(float64(*viewers) * math.Pow(float64(k), -*skew) / shares)
		p.Items = append(p.Items, binpack.Item{Size: 1, Count: int64(expected), Class: fmt.Sprint(k)})
	}

	window, err := binpack.MovingWindow(p)
	if err != nil {
		return err
	}
	ctx, cancel := context.WithTimeout(context.Background(), *limit)
	defer cancel()
	res, err := binpack.Solve(ctx, p, &binpack.Options{Start: window})
	if err != nil {
		return err
	}

	copies := int64(0)
	for _, disk := range res.Packing {
		copies += disk.Repeat * int64(len(disk.Items))
	}
	_, err = fmt.Fprintf(out, "moving window: %d disks\nimproved:      %d disks, holding %d copies of %d films\nat least:      %d disks\n",
		window.Count(), res.Objective, copies, *films, res.Bound)
	return err
}
