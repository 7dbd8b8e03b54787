package source

import (
	"strings"
	"testing"
)

func TestPositionOnLongLines(t *testing.T) {
	long := strings.Repeat("aé漢𝔼b", 100)
	f := NewFile("a.lilac", long+"\n\n"+long+"\n")
	wantLine, wantColumn := 1, 1
	for offset, r := range f.Text + " " {
		if line, column := f.Position(offset); line != wantLine || column != wantColumn {
			t.Fatalf("offset %d is at %d:%d, want %d:%d", offset, line, column, wantLine, wantColumn)
		}
		if wantColumn++; r == '\n' {
			wantLine, wantColumn = wantLine+1, 1
		}
	}
}
