package edgelist

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"errors"
	"io"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/motifex/motifex/core"
)

// maxRecord is the most bytes in one row.
const maxRecord = 1 << 20

// lines hands out decoded lines and records. encoding/csv would not do: it knows neither lone
// carriage returns nor runs of spaces, and has no bound on a row.
type lines struct {
	scanner *bufio.Scanner
	ahead   []string // lines that peek has read
	number  int      // of the last line handed out
	fields  []string
}

func newLines(input io.Reader) (*lines, error) {
	buffered := bufio.NewReader(input)
	input = buffered
	if magic, _ := buffered.Peek(2); string(magic) == "\x1f\x8b" {
		var err error
		if input, err = gzip.NewReader(buffered); err != nil {
			return nil, core.Errorf(core.ErrInput, "the gzip data is damaged (%v); get the file again", err)
		}
	}
	scanner := bufio.NewScanner(transform.NewReader(input, unicode.BOMOverride(transform.Nop)))
	scanner.Buffer(nil, maxRecord)
	scanner.Split(splitLines)
	return &lines{scanner: scanner}, nil
}

// splitLines ends a line at LF, CR or CRLF.
func splitLines(data []byte, atEOF bool) (advance int, line []byte, err error) {
	end := bytes.IndexAny(data, "\r\n")
	if end < 0 {
		if atEOF && len(data) > 0 {
			return len(data), data, nil
		}
		return 0, nil, nil
	}
	if data[end] == '\r' && end+1 == len(data) && !atEOF {
		return 0, nil, nil
	}
	if bytes.HasPrefix(data[end:], []byte("\r\n")) {
		return end + 2, data[:end], nil
	}
	return end + 1, data[:end], nil
}

// peek returns up to count lines without handing them out. A fault is left for next to report.
func (l *lines) peek(count int) []string {
	for len(l.ahead) < count && l.scanner.Scan() {
		l.ahead = append(l.ahead, l.scanner.Text())
	}
	return l.ahead
}

func (l *lines) next() (line string, err error) {
	l.number++
	switch {
	case len(l.ahead) > 0:
		line, l.ahead = l.ahead[0], l.ahead[1:]
	case l.scanner.Err() == nil && l.scanner.Scan():
		line = l.scanner.Text()
	case l.scanner.Err() == nil:
		return "", io.EOF
	}
	if err := l.fault(); err != nil {
		return "", err
	}
	return line, checkText(line)
}

func (l *lines) fault() error {
	switch err := l.scanner.Err(); {
	case errors.Is(err, bufio.ErrTooLong):
		return core.Errorf(core.ErrLimit, "a line is longer than %d bytes; give a list with one edge in each row", maxRecord)
	case err != nil:
		return core.Errorf(core.ErrInput, "the data is damaged or cannot be read (%v); check the file", err)
	}
	return nil
}

func checkText(line string) error {
	if !utf8.ValidString(line) || strings.ContainsRune(line, 0) || strings.ContainsRune(line, utf8.RuneError) {
		return core.Errorf(core.ErrInput, "this is not UTF-8 text; save the file as CSV in UTF-8")
	}
	return nil
}

// record returns the fields of the next row, which are valid until the next call.
func (l *lines) record(separator byte) ([]string, error) {
	row, err := l.next()
	for first := l.number; err == nil; {
		var closed bool
		if l.fields, closed = split(l.fields[:0], row, separator); closed {
			return l.fields, nil
		}
		var more string
		if more, err = l.next(); errors.Is(err, io.EOF) || l.number-first > maxLinesInField {
			l.number = first
			return nil, core.Errorf(core.ErrInput, `a quotation mark is never closed; write " inside a quoted field as ""`)
		}
		row += "\n" + more
	}
	return nil, err
}

const maxLinesInField = 20

// split appends a row's cleaned fields. The separator ' ' stands for any run of blanks.
func split(fields []string, row string, separator byte) (_ []string, closed bool) {
	for more := true; more; {
		row = strings.TrimLeft(row, " ")
		if separator == ' ' {
			row = strings.TrimLeft(row, " \t")
		}
		quoted := ""
		if strings.HasPrefix(row, `"`) {
			end := closingQuote(row)
			if end < 0 {
				return fields, false
			}
			quoted, row = strings.ReplaceAll(row[1:end], `""`, `"`), row[end+1:]
		}
		end := strings.IndexByte(row, separator)
		if separator == ' ' {
			end = strings.IndexAny(row, " \t")
		}
		field := row
		if more = end >= 0; more {
			field, row = row[:end], row[end+1:]
		}
		fields = append(fields, clean(quoted+field))
	}
	return fields, true
}

func closingQuote(row string) int {
	for i := 1; i < len(row); i++ {
		if strings.HasPrefix(row[i:], `""`) {
			i++
		} else if row[i] == '"' {
			return i
		}
	}
	return -1
}
