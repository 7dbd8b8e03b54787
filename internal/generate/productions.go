package generate

import "strings"

// A rule has the productions of a name. The nested ones grow rarer with depth.
type rule struct{ simple, nested []string }

func either(text string) []string { return strings.Split(text, " ¦ ") }

var productions = map[string]rule{
	"HEAD": {simple: []string{`program mask(k: int, random Y: int) -> (R: int)
  requires k >= 1 /\ own Y
  ensures R ~ randint(0, k - 1) ** own Y
{ K <- randint(0, k - 1); R = (Y + K) % k }

program coin(q: real) -> (R: bool)
  requires 0 <= q <= 1
  ensures R ~ flip(q)
{ R <- flip(1 - q); R = !R }

program main(` + Parameters + `) -> (X, Y: int, A, B: bool, V: [n]bool)
  requires ‹GIVEN› /\ ‹GIVEN› /\ ‹INPUTS›
`}},
	"GIVEN": {simple: either(`true ¦ 0 <= p <= 1 ¦ 0 <= p <= 1 ¦ 0 <= p <= 1 /\ m >= 1 ¦ 0 < p < 1 ¦ 0 <= p ¦ n >= 1 ¦ m >= 0 ¦ m >= 1 ¦ m != 0 ¦ ` +
		`m <= n ¦ (forall j in 1..n :: w[j] > 0) ¦ (forall j in 1..n :: 0 <= w[j] <= 1) ¦ (forall j in 2..n :: 0 < w[j] <= 1)`)},
	"INPUTS": {simple: either(`true ¦ own Z ¦ own S ¦ own (Z, S) ¦ own (Z, S) ¦ own Z ** own S ¦ own (Z, S) /\ 0 <= Z < m ¦ integrable Z ** own S`)},

	"BODY": {simple: either("{\n‹START›\n‹STEP›\n} ¦ {\n‹START›\n‹STEP›\n‹STEP›\n} ¦ {\n‹START›\n‹STEP›\n‹LOOP›\n} ¦ {\n‹START›\n‹LOOP›\n‹STEP›\n} ¦ {\n‹START›\n‹LOOP›\n}")},
	"START": {simple: []string{"X = 0; Y = 1; A = false; B = true; V = S\n‹DRAW›\n‹DRAW›",
		"X = 0; Y = 0; A = true; B = false; V = [false for j in 1..n]\n‹DRAW›"}},
	"DRAW": {simple: either(`A <- flip(‹CHANCE›) ¦ B <- flip(‹CHANCE›) ¦ B <- coin(‹CHANCE›) ¦ Y <- randint(‹ENDS›) ¦ Y <- randint(0, m - 1) ¦ ` +
		`X <- randint(‹ENDS›) ¦ V <- flips(n, ‹CHANCE›) ¦ V <- flips(n, 1/2) ¦ Y <- categorical(w) ¦ Y <- mask(‹SIZE›, ‹VALUE›)`)},
	"SET": {simple: either(`X = X + ‹VALUE› ¦ X = X + ind(‹EVENT›) ¦ X = (X + Y) % ‹SIZE› ¦ X = (‹VALUE› + Y) % m ¦ Y = Y * ‹VALUE› ¦ X = ‹VALUE› ¦ ` +
		`X = max(X, ‹VALUE›) ¦ A = A xor ‹EVENT› ¦ A = A && ‹EVENT› ¦ B = ‹EVENT› ¦ V = V xor S ¦ V = V & S ¦ V[‹PLACE›] = ‹EVENT›`)},
	"STEP": {
		simple: either("‹SET› ¦ ‹SET› ¦ ‹DRAW›; ‹SET›"),
		nested: either("if ‹EVENT› { ‹STEP› } ¦ if ‹TEST› { ‹STEP› } else { ‹STEP› } ¦ if ‹EVENT› { ‹STEP›\nassert ‹CLAIM›\n} else { ‹SET› } ¦ " +
			"repeat { R <- randint(‹ENDS›) } until R != ‹SIZE›\nX = R ¦ ‹LOOP›"),
	},
	"LOOP": {simple: either("for # in ‹RANGE› { ‹STEP› } ¦ for # in 1..n { V[#] <- flip(‹CHANCE›); ‹SET› } ¦ " +
		"for # in ‹RANGE› { B <- flip(‹CHANCE›); X = X + ind(B) * ‹WHOLE› } ¦ for # in ‹RANGE› { B <- flip(‹CHANCE›); A = A xor B } ¦ " +
		"for # in ‹RANGE› { Y <- randint(‹ENDS›); ‹SET› } ¦ for # in ‹RANGE› { ‹SET›; ‹SET› } ¦ " +
		"for # in ‹RANGE›\ninvariant ‹CLAIM›\n{ ‹STEP› } ¦ for # in ‹RANGE› { ‹STEP›\nassert ‹CLAIM›\n}")},

	"SIZE":   {simple: either("n ¦ m ¦ m ¦ 2 ¦ (n + 1) ¦ (m - 1)")},
	"PLACE":  {simple: either("‹INDEX› ¦ ‹INDEX› ¦ 1 ¦ n ¦ ‹INDEX› + 1")},
	"RANGE":  {simple: either("1..n ¦ 1..n ¦ 1..n ¦ 1..m ¦ 0..n ¦ 2..n ¦ m..n ¦ 0..m-1 ¦ 1..n-1 ¦ 1..‹INDEX›")},
	"ENDS":   {simple: either("0, m - 1 ¦ 0, m - 1 ¦ 1, n ¦ 1, m ¦ 0, 1 ¦ 0, n ¦ 1, ‹INDEX›")},
	"CHANCE": {simple: either("p ¦ p ¦ 1/2 ¦ 1/2 ¦ 1 - p ¦ 1 / ‹INDEX› ¦ w[‹PLACE›]")},
	"WHOLE": {
		simple: either("1 ¦ 2 ¦ n ¦ m ¦ ‹INDEX› ¦ ‹INDEX›"),
		nested: either("(‹WHOLE› + ‹WHOLE›) ¦ (‹WHOLE› - ‹WHOLE›) ¦ (‹WHOLE› * ‹WHOLE›) ¦ (‹WHOLE› % ‹SIZE›) ¦ (‹WHOLE› div ‹SIZE›) ¦ " +
			"abs(‹WHOLE›) ¦ max(‹WHOLE›, ‹WHOLE›) ¦ min(‹WHOLE›, ‹WHOLE›) ¦ ind(‹TEST›) ¦ (‹WHOLE› ^ ‹SIZE›) ¦ (-‹WHOLE›) ¦ " +
			"floor(‹REAL›) ¦ ceil(‹REAL›) ¦ count(‹TEST› for # in ‹RANGE›) ¦ argmax(‹REAL› for # in ‹RANGE›) ¦ argmin(w)"),
	},
	"REAL": {
		simple: either("p ¦ p ¦ (1 - p) ¦ 0.5 ¦ w[‹PLACE›] ¦ sum(w) ¦ (1 / ‹SIZE›)"),
		nested: either("(‹REAL› + ‹FORMULA›) ¦ (‹FORMULA› - ‹REAL›) ¦ (‹REAL› * ‹FORMULA›) ¦ (‹FORMULA› / ‹REAL›) ¦ (‹FORMULA› / ‹SIZE›) ¦ " +
			"(‹REAL› ^ ‹SIZE›) ¦ (‹REAL› ^ -‹SIZE›) ¦ (‹REAL› ^ 2.0) ¦ sqrt(‹REAL› ^ 2) ¦ abs(‹REAL›) ¦ (‹REAL› % ‹REAL›) ¦ " +
			"(if ‹TEST› then ‹REAL› else ‹FORMULA›) ¦ sum(‹REAL› for # in ‹RANGE›) ¦ prod(‹REAL› for # in ‹RANGE›) ¦ max(‹REAL› for # in ‹RANGE›)"),
	},
	"FORMULA": {
		simple: either("‹WHOLE› ¦ ‹REAL›"),
		nested: either("(‹WHOLE› * ‹REAL›) ¦ sum(‹FORMULA› for # in ‹RANGE›) ¦ prod(‹FORMULA› for # in ‹RANGE›) ¦ " +
			"(‹SIZE› * ‹SIZE› / 2) ¦ (‹SIZE› / 2) ¦ ((1 - (1 - 2 * p) ^ ‹SIZE›) / 2) ¦ (‹SIZE› * p * (1 - p))"),
	},
	"TEST": {simple: either("‹WHOLE› == ‹INDEX› ¦ ‹INDEX› <= ‹SIZE› ¦ ‹INDEX› > 1 ¦ ‹REAL› > 0 ¦ ‹REAL› < ‹REAL›")},

	"VALUE": {
		simple: either("X ¦ X ¦ Y ¦ Y ¦ Z ¦ ‹INDEX› ¦ ind(B) ¦ count(V)"),
		nested: either("(‹VALUE› + ‹VALUE›) ¦ (‹VALUE› - ‹VALUE›) ¦ (‹VALUE› * ‹WHOLE›) ¦ (‹VALUE› % ‹SIZE›) ¦ (‹VALUE› div ‹SIZE›) ¦ ind(‹EVENT›)"),
	},
	"EVENT": {
		simple: either("A ¦ A ¦ B ¦ B ¦ V[‹PLACE›] ¦ S[‹PLACE›] ¦ (Y == ‹INDEX›) ¦ parity(V)"),
		nested: either("!‹EVENT› ¦ (‹EVENT› && ‹EVENT›) ¦ (‹EVENT› xor ‹EVENT›) ¦ (‹VALUE› <= ‹WHOLE›) ¦ (‹VALUE› == ‹VALUE›) ¦ all(V) ¦ any(V)"),
	},
	"NUMBER": {simple: either("X ¦ Y ¦ ind(A) ¦ ind(B) ¦ ‹VALUE› ¦ ‹VALUE› ¦ ind(‹EVENT›) ¦ ind(‹EVENT›) ¦ X * Y")},
	"OWNED":  {simple: either("X ¦ Y ¦ A ¦ B ¦ V ¦ Z ¦ S ¦ ‹VALUE› ¦ ‹EVENT›")},
	"CLAIM": {
		simple: either("indep(‹OWNED›, ‹OWNED›) ¦ indep(‹OWNED›, ‹OWNED›) ¦ indep(‹OWNED›, ‹OWNED› | ‹OWNED›) ¦ ‹EVENT› ~ flip(‹CHANCE›) ¦ " +
			"‹VALUE› ~ randint(‹ENDS›) ¦ X ~ randint(0, m - 1) ¦ V ~ flips(n, ‹CHANCE›) ¦ Y ~ categorical(w) ¦ ‹EVENT› ¦ ‹VALUE› < ‹WHOLE› ¦ " +
			"0 <= ‹VALUE› ¦ ‹VALUE› == ‹VALUE› ¦ Pr[‹EVENT›] == ‹CHANCE› ¦ Pr[‹EVENT› | ‹EVENT›] == ‹CHANCE› ¦ Pr[‹EVENT›] > 0 ¦ " +
			"Pr[‹EVENT›] < 1 ¦ E[‹VALUE›] <= ‹FORMULA› ¦ E[‹VALUE›] == E[‹VALUE›] ¦ E[X] == (‹INDEX› - 1) * ‹CHANCE›"),
		nested: either("(forall # in ‹RANGE› :: ‹CLAIM›) ¦ (exists # in ‹RANGE› :: ‹CLAIM›) ¦ (sep # in ‹RANGE› :: V[#] ~ flip(‹CHANCE›)) ¦ " +
			"(sep # in ‹RANGE› :: own ‹OWNED›) ¦ (forall # in ‹RANGE› :: Pr[‹VALUE› == #] == ‹CHANCE›) ¦ (given # <- ‹VALUE› :: ‹CLAIM›) ¦ " +
			`((‹CLAIM›) ** (‹CLAIM›)) ¦ ((‹CLAIM›) \/ (‹CLAIM›)) ¦ (‹TEST› -> (‹CLAIM›))`),
	},
}
