package lilac

import (
	"path/filepath"

	"github.com/lilac-logic/lilac/internal/certificate"
	"github.com/lilac-logic/lilac/internal/certify"
	"github.com/lilac-logic/lilac/internal/kernel"
)

// A Certificate gathers the derivations of proved claims, for [Check] to replay. Name it in the [Options]
// of each [File.Verify] whose claims it should hold, one call at a time, and then Save it.
type Certificate struct {
	output outputFile
	writer *certify.Writer
}

// NewCertificate starts a certificate that will be saved at path. It writes nothing yet, but gives an [*Error]
// if the path is plainly unfit: its folder is missing, or it names a .lilac file or other than a regular file.
func NewCertificate(path string) (*Certificate, error) {
	output := outputFile{path: path, holds: "certificate", example: "proofs.cert"}
	if err := output.unfit(); err != nil {
		return nil, output.unwritten(err)
	}
	return &Certificate{output, certify.NewWriter()}, nil
}

// add takes the theorems of a file's claims, which are zero where a claim is not proved.
func (c *Certificate) add(f *File, claims []Claim, theorems []kernel.Theorem) {
	c.output.inputs = append(c.output.inputs, f.checked.Paths()...)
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
		return c.output.unwritten(err)
	}
	return c.output.save(data)
}
