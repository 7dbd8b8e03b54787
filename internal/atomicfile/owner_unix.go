//go:build unix

package atomicfile

import (
	"os"
	"syscall"
)

// keepOwner settles for the group alone where it may not give the file away.
func keepOwner(f *os.File, like os.FileInfo) {
	if stat, ok := like.Sys().(*syscall.Stat_t); ok && f.Chown(int(stat.Uid), int(stat.Gid)) != nil {
		f.Chown(-1, int(stat.Gid))
	}
}
