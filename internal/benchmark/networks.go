package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"github.com/lilac-logic/lilac/internal/bif"
	"github.com/lilac-logic/lilac/internal/syntax"
)

// pgmpyReading has the seconds that pgmpy 0.1.23 takes to read networks of the bnlearn repository, on a
// similar machine. They are not measured here.
var pgmpyReading = map[string]float64{
	"alarm": 0.09, "insurance": 0.12, "win95pts": 0.23, "hepar2": 0.30, "hailfinder": 0.30, "andes": 0.62,
	"pigs": 0.8, "munin1": 1.1, "water": 1.3, "link": 1.7, "barley": 11.6, "pathfinder": 11.9,
}

func (b *bench) networks(folder string) error {
	entries, err := os.ReadDir(folder)
	if err != nil {
		return err
	}
	queries, err := listedQueries(folder)
	if err != nil {
		return err
	}
	entries = slices.DeleteFunc(entries, func(e fs.DirEntry) bool { return !bif.Named(e.Name()) })
	if len(entries) == 0 {
		return fmt.Errorf("%s has no .bif or .bif.gz files", folder)
	}
	heading(1, "network", "nodes", "slowest exact query, ms", "MiB", "slowest assertion, ms", "all marginals with `--float`, ms", "pgmpy reads it, s", "times faster")
	for _, e := range entries {
		if err := b.network(filepath.Join(folder, e.Name()), queries[e.Name()]); err != nil {
			return err
		}
	}
	return nil
}

// listedQueries reads the folder's queries.tsv, if it has one. Column 1 is a file, and column 3 a query.
func listedQueries(folder string) (map[string][]string, error) {
	text, err := os.ReadFile(filepath.Join(folder, "queries.tsv"))
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	}
	queries := map[string][]string{}
	for line := range strings.Lines(string(text)) {
		if cells := strings.Split(strings.TrimSpace(line), "\t"); len(cells) >= 3 {
			queries[cells[0]] = append(queries[cells[0]], cells[2])
		}
	}
	return queries, err
}

// network asks for the distribution of the last node by name, if no queries are listed.
func (b *bench) network(path string, queries []string) error {
	nodes, err := b.nodesOf(path)
	if err != nil {
		return err
	}
	if queries == nil {
		queries = []string{syntax.QuoteName(nodes[len(nodes)-1])}
	}
	var values, verdicts []cost
	for _, q := range queries {
		if c := b.query("--json", "--", path, q); strings.HasPrefix(q, "indep(") {
			verdicts = append(verdicts, c)
		} else {
			values = append(values, c)
		}
	}
	var assertion string
	if verdicts != nil {
		assertion = slowest(verdicts).milliseconds()
	}
	name, _, _ := strings.Cut(filepath.Base(path), ".")
	all := slowest(slices.Concat(values, verdicts))
	row(name, fmt.Sprint(len(nodes)), slowest(values).milliseconds(), all.mebibytes(), assertion,
		b.query("--json", "--float", "--", path).milliseconds(), given(pgmpyReading[name]), ratio(pgmpyReading[name], all.time.Seconds()))
	return nil
}

func slowest(costs []cost) cost {
	if len(costs) == 0 || slices.Contains(costs, cost{}) {
		return cost{}
	}
	return slices.MaxFunc(costs, byTime)
}

// nodesOf sorts the names in one sample. It does not load the network itself, as on Linux a child's peak
// memory counts that of its parent.
func (b *bench) nodesOf(path string) ([]string, error) {
	output, _ := exec.Command(b.binary, "run", "--json", "--", path).Output()
	var run struct{ Samples []map[string]string }
	if err := json.Unmarshal(output, &run); err != nil || len(run.Samples) == 0 {
		return nil, fmt.Errorf("cannot sample %s:\n%s", path, output)
	}
	return slices.Sorted(maps.Keys(run.Samples[0])), nil
}
