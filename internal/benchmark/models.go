package main

import "fmt"

// psiLimit is the time in which PSI gave no answer, for the rows that have it.
const psiLimit = 60

// The figures for PSI are seconds of processor time on a similar machine. They are not measured here.
var models = []struct {
	call, query string
	psi         float64
}{
	{"chain(1000)", "Pr[X]", 18},
	{"chain(10000)", "Pr[X]", psiLimit},
	{"chain(10000)", "indep(First, X | Middle)", 0},
	{"tracking(2000)", "Pr[X | Agree]", 0},
	{"dice(100)", "Pr[S == 350]", 56},
	{"dice(500)", "Pr[S == 1750]", 0},
	{"dice(10000)", "Var[S]", 0},
	{"route(5000)", "Pr[Arrives]", 0},
	{"shift_cipher(500)", "Pr[Key == 17 | Seen]", 0},
	{"pad(12)", "indep(M, C)", 26},
	{"pad(4096)", "indep(M, C)", 0},
	{"shuffle(8)", "A ~ permutation(8)", 0},
	{"shuffle(52)", "Pr[A[1] == 52]", 0},
	{"uniform_sum(5)", "Pr[S < 5/3]", 1.8},
	{"uniform_sum(8)", "Pr[S < 8/3]", psiLimit},
	{"uniform_sum(50)", "Pr[S < 50/3]", 0},
	{"reservoir(8)", "Pr[K == 8]", 16},
	{"reservoir(12)", "Pr[K == 12]", psiLimit},
	{"reservoir(1000)", "Pr[K == 1000]", 0},
}

func (b *bench) models(path string) {
	heading(2, "call", "query", "exact, ms", "MiB", "`--float`, ms", "PSI, s", "times faster")
	for _, m := range models {
		exact, float := b.query(path, "--call", m.call, m.query), b.query("--float", path, "--call", m.call, m.query)
		psi, faster := given(m.psi), ratio(m.psi, exact.time.Seconds())
		if m.psi == psiLimit && faster != "" {
			psi, faster = "> "+psi, "> "+faster
		}
		row(code(m.call), code(m.query), exact.milliseconds(), exact.mebibytes(), float.milliseconds(), psi, faster)
	}
}

func given(seconds float64) string {
	if seconds == 0 {
		return ""
	}
	return fmt.Sprint(seconds)
}

func (b *bench) growth(path string) {
	heading(1, "`--float`", "n", "ms", "MiB", "10 n: ms", "MiB", "times the time", "times the memory")
	for _, m := range []struct {
		name, query string
		n           int
	}{{"chain", "Pr[X]", 10_000}, {"tracking", "Pr[X | Agree]", 2000}, {"route", "Pr[Arrives]", 5000}} {
		at := func(n int) cost {
			return b.query("--float", path, "--call", fmt.Sprintf("%s(%d)", m.name, n), m.query)
		}
		for _, n := range []int{m.n / 10, m.n} {
			short, long := at(n), at(10*n)
			row(code(m.name+"(n)"), fmt.Sprint(n), short.milliseconds(), short.mebibytes(), long.milliseconds(), long.mebibytes(),
				ratio(long.time.Seconds(), short.time.Seconds()), ratio(float64(long.bytes), float64(short.bytes)))
		}
	}
}
