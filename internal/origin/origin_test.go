package origin

import (
	"math/rand/v2"
	"testing"
	"unicode/utf16"

	"github.com/lilac-logic/lilac/internal/source"
)

// At each `|`, the bytes so far must decode to the text so far, and the two offsets must lead to each other.
func TestOriginFollowsDecoding(t *testing.T) {
	parts := []string{"|", "|", "a", "e\u0301", "\u0323", "\r\n", "\r", "\n", "\u2028", "\u00a0", "𝔼", "=\u0338", "\u1112\u1161", "\u212b", "\xe9", "\x81"}
	for seed := range uint64(600) {
		rng, text := rand.New(rand.NewPCG(seed, 0)), "\ufeff"
		for range rng.IntN(30) {
			text += parts[rng.IntN(len(parts))]
		}
		data := []byte(text)
		if seed%3 == 0 {
			data = nil
			for _, unit := range utf16.Encode([]rune(text)) {
				data = append(data, byte(unit), byte(unit>>8))
			}
		}
		file, _ := source.Decode("", data)
		origin := Of(data)
		for i, r := range file.Text + "|" {
			if r != '|' {
				continue
			}
			at := origin.DataOffset(i)
			if prefix, _ := source.Decode("", data[:at]); prefix.Text != file.Text[:i] || origin.TextOffset(at) != i {
				t.Fatalf("in %q, offset %d of the text leads to %d, and back to %d", data, i, at, origin.TextOffset(at))
			}
		}
	}
}
