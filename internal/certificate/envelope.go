package certificate

import (
	"bytes"
	"errors"
	"fmt"
	"strconv"
)

// A Refusal says why a certificate is not accepted.
type Refusal struct {
	Line  int // from 1, or 0 for the whole file
	Cause error
}

func (r *Refusal) Error() string { return fmt.Sprintf("line %d: %v", r.Line, r.Cause) }

func (r *Refusal) Unwrap() error { return r.Cause }

var (
	errForeign = errors.New("this is not a lilac certificate; `lilac verify --cert FILE` writes one")
	errCut     = errors.New("the certificate is cut short: its `end` line is missing or incomplete")
	errAfter   = errors.New("the certificate has been changed: there is text after its `end` line")
	errChanged = errors.New("the certificate has been changed: its text does not match this checksum")
)

var newline = []byte("\n")

// unwrap checks the first and last lines of a certificate, and gives those between them.
func unwrap(data []byte) ([]byte, error) {
	tooLarge := len(data) > MaxSize
	if data = bytes.TrimPrefix(data, []byte("\ufeff")); bytes.IndexByte(data, '\r') >= 0 {
		data = bytes.ReplaceAll(data, []byte("\r\n"), newline)
	}
	first, _, _ := bytes.Cut(data, newline)
	if err := checkHeader(first); err != nil {
		return nil, &Refusal{1, err}
	}
	if tooLarge {
		return nil, &Refusal{0, ErrSize}
	}
	end := bytes.Index(data, []byte("\n"+Trailer)) + 1
	if end == 0 {
		return nil, &Refusal{1 + bytes.Count(bytes.TrimSuffix(data, newline), newline), errCut}
	}
	line := 1 + bytes.Count(data[:end], newline)
	last, after, complete := bytes.Cut(data[end:], newline)
	switch {
	case !complete:
		return nil, &Refusal{line, errCut}
	case len(after) > 0:
		return nil, &Refusal{line + 1, errAfter}
	case string(last)+"\n" != LastLine(data[:end]):
		return nil, &Refusal{line, errChanged}
	case line-2 > MaxRecords:
		return nil, &Refusal{MaxRecords + 2, ErrRecords}
	}
	return data[len(first)+1 : end], nil
}

func checkHeader(line []byte) error {
	digits, ok := bytes.CutPrefix(line, []byte(Magic))
	n, err := strconv.ParseUint(string(digits[:min(len(digits), 32)]), 10, 64)
	switch {
	case !ok || err != nil || n == 0:
		return errForeign
	case n > Version:
		return fmt.Errorf("the certificate has format %d, but this lilac reads format %d; check it with a newer lilac", n, Version)
	}
	return nil
}
