package source

import (
	"bytes"
	"cmp"
	"io"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// Text is the one place where bytes become text: UTF-8 with \n line ends. The name is that of
// the encoding to assume if the bytes are not Unicode.
func Text(r io.Reader, name string, notes *[]string) (string, error) {
	data, err := io.ReadAll(io.LimitReader(r, MaxBytes+1))
	switch {
	case err != nil:
		return "", err
	case len(data) > MaxBytes:
		return "", TooLarge()
	case bytes.HasPrefix(data, []byte("PK\x03\x04")), bytes.HasPrefix(data, []byte("\xd0\xcf\x11\xe0")):
		return "", Errorf(0, "this is a workbook or an archive; package xlsx reads .xlsx, or save the sheet as CSV")
	case bytes.HasPrefix(data, []byte("\x1f\x8b")):
		return "", Errorf(0, "this file is compressed; unpack it first")
	}
	code := wideEncoding(data)
	if code == nil && !utf8.Valid(data) {
		if code, err = htmlindex.Get(cmp.Or(name, "windows-1252")); err != nil {
			return "", Errorf(0, "unknown encoding %q", name)
		}
		if name == "" {
			*notes = append(*notes, "the file is not Unicode, and was read as Windows-1252; name its encoding if letters look wrong")
		}
	}
	if code != nil {
		if data, err = code.NewDecoder().Bytes(data); err != nil {
			return "", Errorf(0, "cannot decode the text: %w", err)
		}
	}
	text := strings.TrimRight(strings.TrimLeft(string(data), "\ufeff"), "\x00\x1a") // padding, and DOS's end mark
	if strings.Contains(text, "\r") {
		text = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n").Replace(text)
	}
	if at := strings.IndexByte(text, 0); at >= 0 {
		return "", Errorf(LineAt(text, at), "a zero byte: this is not a text file")
	}
	if strings.TrimSpace(text) == "" {
		return "", Errorf(0, "the file is empty")
	}
	return unfence(text), nil
}

// wideEncoding recognizes UTF-16 and UTF-32 by a byte-order mark, or by the zero
// bytes of their digits and punctuation.
func wideEncoding(data []byte) encoding.Encoding {
	has := func(mark string) bool { return bytes.HasPrefix(data, []byte(mark)) }
	var zeros [2]int
	head := data[:min(len(data), 512)]
	for i, b := range head {
		if b == 0 {
			zeros[i%2]++
		}
	}
	switch {
	case has("\xff\xfe\x00\x00"):
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case has("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.BigEndian, utf32.UseBOM)
	case has("\xff\xfe"), zeros[1] > len(head)/8+4*zeros[0]:
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case has("\xfe\xff"), zeros[0] > len(head)/8+4*zeros[1]:
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	}
	return nil
}

// unfence blanks the lines of a Markdown code fence, which text copied from a chat has.
func unfence(text string) string {
	if !strings.HasPrefix(strings.TrimSpace(text), "```") {
		return text
	}
	var b strings.Builder
	for line := range strings.Lines(text) {
		if strings.HasPrefix(strings.TrimSpace(line), "```") {
			line = "\n"
		}
		b.WriteString(line)
	}
	return b.String()
}

// LineAt returns the line of a place in a text.
func LineAt(text string, offset int) int {
	return 1 + strings.Count(text[:min(offset, len(text))], "\n")
}
