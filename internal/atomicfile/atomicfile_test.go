package atomicfile

import (
	"io"
	"os"
	"path/filepath"
	"testing"
)

func TestWriteKeepsLinkAndModeAndSparesAReader(t *testing.T) {
	dir := t.TempDir()
	path, link := filepath.Join(dir, "file"), filepath.Join(dir, "link")
	if err := os.WriteFile(path, []byte("old"), 0o750); err != nil {
		t.Fatal(err)
	}
	if err := os.Symlink("file", link); err != nil {
		t.Skip("there are no symbolic links here:", err)
	}
	reader, _ := os.Open(path)
	defer reader.Close()
	before, _ := reader.Stat()
	if err := Write(link, []byte("new")); err != nil {
		t.Fatal(err)
	}
	old, _ := io.ReadAll(reader)
	now, _ := os.ReadFile(path)
	after, _ := os.Stat(path)
	target, _ := os.Readlink(link)
	entries, _ := os.ReadDir(dir)
	if string(old) != "old" || string(now) != "new" || after.Mode() != before.Mode() || target != "file" || len(entries) != 2 {
		t.Errorf("got %q, then %q, with mode %v, the link to %q and the files %v", old, now, after.Mode(), target, entries)
	}
}
