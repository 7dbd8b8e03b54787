package algebra

import "testing"

// A prover passes all that it knows, and little of it matters.
const background = `n >= 1; len(w) == n; all(j, 1, n, w[j] > 0); 1 <= k; k <= n; 1 <= i; i <= n; 0 <= p; p <= 1; 0 <= q; q <= 1;
	len(A) == n; len(M) == n; len(S) == n; m >= 2; 0 <= N; N < m; t == sum(j, 1, i - 1, w[j]); 0 <= U; U <= 1; K < i |- `

func BenchmarkValid(b *testing.B) {
	for _, c := range []struct {
		name, goal string
		holds      bool
	}{
		{"linear", "i - 1 < n", true},
		{"linear/false", "k < i", false},
		{"bool/false", "A[k] == M[k]", false},
		{"bits", "(A ^ M) ^ A == M", true},
		{"bits/false", "(A ^ M) == M", false},
		{"product", "p * q <= p", true},
		{"product/false", "p * q == p", false},
		{"modulus", "(k + (N - k) % m) % m == N", true},
		{"modulus/false", "(k + N) % m == N", false},
		{"weights", "0 <= w[i] / (t + w[i]) && w[i] / (t + w[i]) <= 1", true},
		{"weights/false", "w[k] / sum(w) == 1 / n", false},
		{"power/false", "realpow(U, 1 / w[i]) < p", false},
	} {
		b.Run(c.name, func(b *testing.B) {
			hyps, goal := statement(background + c.goal)
			for b.Loop() {
				if err := Valid(b.Context(), hyps, goal); (err == nil) != c.holds {
					b.Fatal(err)
				}
			}
		})
	}
}

func BenchmarkTable(b *testing.B) {
	var hyps [][]*term
	var goals []*term
	for text := range statements {
		h, goal := statement(text)
		hyps, goals = append(hyps, h), append(goals, goal)
	}
	for b.Loop() {
		for i, goal := range goals {
			_ = Valid(b.Context(), hyps[i], goal) // TestStatements checks the answers
		}
	}
	b.ReportMetric(float64(b.Elapsed().Microseconds())/float64(b.N*len(goals)), "µs/statement")
}

func BenchmarkDeep(b *testing.B) {
	for step, goal := range towers(10_000) {
		b.Run(step, func(b *testing.B) {
			for b.Loop() {
				if Valid(b.Context(), nil, goal) == nil {
					b.Fatal("a false statement is shown")
				}
			}
		})
	}
}
