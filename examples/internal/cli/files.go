package cli

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/packing/packing/instance"
	"github.com/packing/packing/instance/xlsx"
)

// readLimited reads no more of a file than it takes to see that it is too large.
func readLimited(name string) ([]byte, error) {
	if name == "-" {
		return io.ReadAll(io.LimitReader(os.Stdin, instance.MaxBytes+1))
	}
	f, err := os.Open(name)
	if err != nil {
		return nil, err
	}
	var data bytes.Buffer
	if info, err := f.Stat(); err == nil {
		data.Grow(int(min(info.Size(), instance.MaxBytes)) + bytes.MinRead)
	}
	_, err = data.ReadFrom(io.LimitReader(f, instance.MaxBytes+1))
	return data.Bytes(), errors.Join(err, f.Close())
}

// readStock reads the file of the -stock flag, which may be a workbook.
func (c *command) readStock() error {
	data, err := readLimited(c.stock)
	if err == nil && xlsx.Is(data) {
		data, err = xlsx.ReadStock(bytes.NewReader(data), &xlsx.Options{Options: c.read})
	}
	c.read.Stock, c.read.StockName = data, c.stock
	return err
}

// load returns the instances of a file, and tells how it was read. The empty name stands for the sample.
func (c *command) load(file string) (all []*instance.Instance, err error) {
	data := []byte(c.Sample)
	if file != "" {
		data, err = readLimited(file)
	}
	switch {
	case err != nil:
	case xlsx.Is(data):
		all = make([]*instance.Instance, 1)
		all[0], err = xlsx.Read(bytes.NewReader(data), &xlsx.Options{Options: c.read, Sheet: c.sheet})
	default:
		opts := c.read
		opts.Format = cmp.Or(opts.Format, instance.FormatOf(file))
		all, err = instance.ReadAll(bytes.NewReader(data), &opts)
	}
	if err != nil {
		return nil, err
	}
	c.tellReading(cmp.Or(file, "sample"), all[0])
	return all, nil
}

// tellReading prints how a file and the stock were understood, and the notes on them.
func (c *command) tellReading(file string, in *instance.Instance) {
	tell := func(about, kind, text string) {
		if text != "" {
			fmt.Fprintf(c.stderr, "%s: %s: %s\n", Printable(about), kind, Printable(text))
		}
	}
	parts, stock := in.DescribeReading()
	tell(file, "read", parts)
	tell(c.stock, "read", stock)
	for _, note := range in.Notes {
		if text, ofStock := strings.CutPrefix(note, c.stock+": "); ofStock {
			tell(c.stock, "note", text)
		} else {
			tell(file, "note", note)
		}
	}
}

// appendFiles appends a file, or those of a folder. In a folder that has JSON or
// text files, tables are taken to be about them, and are left out.
func appendFiles(files []string, name string) ([]string, error) {
	if info, err := os.Stat(name); err != nil || !info.IsDir() {
		return append(files, name), nil //nolint:nilerr // reading the file reports it
	}
	entries, err := os.ReadDir(name)
	var instances, tables []string
	for _, e := range entries {
		path, ext := filepath.Join(name, e.Name()), strings.ToLower(filepath.Ext(e.Name()))
		switch {
		case e.IsDir() || strings.HasPrefix(e.Name(), ".") || slices.Contains([]string{".md", ".svg", ".html"}, ext):
		case slices.Contains([]string{".csv", ".tsv", ".xlsx"}, ext):
			tables = append(tables, path)
		default:
			instances = append(instances, path)
		}
	}
	if len(instances) == 0 {
		instances = tables
	}
	if err == nil && len(instances) == 0 {
		err = fmt.Errorf("%s: the folder has no instances", name)
	}
	return append(files, instances...), err
}
