package check

import "slices"

// Paths lists the file and all that it imports, sorted.
func (c *Checked) Paths() (paths []string) {
	for f := range c.root.sees {
		paths = append(paths, f.tree.Source.Path)
	}
	slices.Sort(paths)
	return paths
}
