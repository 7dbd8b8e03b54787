package lilac

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/lilac-logic/lilac/internal/atomicfile"
	"github.com/lilac-logic/lilac/internal/certificate"
	"github.com/lilac-logic/lilac/internal/kernel"
)

// A Certificate gathers the derivations of proved claims, for [Check] to replay. Name it in the [Options]
// of each [File.Verify] whose claims it should hold, one call at a time, and then Save it.
type Certificate struct {
	path   string
	writer *certificate.Writer
	inputs []string
}

// NewCertificate starts a certificate that will be saved at path. It writes nothing yet, but gives an [*Error]
// if the path is plainly unfit: its folder is missing, or it names a .lilac file or other than a regular file.
func NewCertificate(path string) (*Certificate, error) {
	c := &Certificate{path: path, writer: certificate.NewWriter()}
	if _, err := c.target(); err != nil {
		return nil, c.unwritten(err)
	}
	return c, nil
}

// add takes the theorems of a file's claims, which are zero where a claim is not proved.
func (c *Certificate) add(f *File, claims []Claim, theorems []kernel.Theorem) {
	c.inputs = append(c.inputs, f.checked.Paths()...)
	for i, claim := range claims {
		if at := claim.Span; theorems[i].OK() {
			label := certificate.Label{File: filepath.ToSlash(at.File), Line: at.Line, Column: at.Column, Owner: claim.Owner, Kind: string(claim.Kind)}
			c.writer.Add(label, theorems[i])
		}
	}
}

// Save writes the certificate. The path holds either its old contents or all of the new ones at every moment,
// and a file that was verified or imported is never replaced. The error is an [*Error].
func (c *Certificate) Save() error {
	data, err := c.writer.Bytes()
	if err != nil {
		return c.unwritten(err)
	}
	target, err := c.target()
	if err == nil {
		err = atomicfile.Write(target, data)
	}
	if err != nil {
		return c.unwritten(err)
	}
	return nil
}

func (c *Certificate) unwritten(err error) error {
	return errorAt(Span{File: c.path}, "can't write the certificate: "+withoutPath(err).Error())
}

func (c *Certificate) target() (string, error) { return outputTarget(c.path, c.inputs, "proofs.cert") }

func errorAt(at Span, message string) error {
	return &Error{[]Diagnostic{{Span: at, Message: message}}}
}

// withoutPath gives the cause of an error from the file system, for a message that names the file itself.
func withoutPath(err error) error {
	if e, ok := errors.AsType[*fs.PathError](err); ok {
		return e.Err
	}
	if e, ok := errors.AsType[*os.LinkError](err); ok {
		return e.Err
	}
	return err
}
