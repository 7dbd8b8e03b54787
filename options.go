package lilac

import "time"

// DefaultTimeout is the time that a claim gets if [Options] does not say.
const DefaultTimeout = 10 * time.Second

// Options adjust [File.Verify], [Call.Query] and [Check]. A nil *Options stands for the defaults.
type Options struct {
	// Timeout is the time after which one claim or assertion is Unknown. Search is bounded by steps, so
	// this is only a backstop. If it is not positive, it is DefaultTimeout.
	Timeout time.Duration
	// Progress, if it is not nil, is told how many claims or queries are finished. It is called on the
	// caller's goroutine.
	Progress func(done, total int)
	// Float lets [Call.Query] find probabilities in floating point, with an exponent that cannot underflow.
	// Every [Number] in the answers is then rounded. Verdicts are exact all the same.
	Float bool
	// Certificate, if it is not nil, gets the derivation of each claim that [File.Verify] proves.
	Certificate *Certificate
}

func (o *Options) timeout() time.Duration {
	if o == nil || o.Timeout <= 0 {
		return DefaultTimeout
	}
	return o.Timeout
}

func (o *Options) float() bool { return o != nil && o.Float }

func (o *Options) certifies() bool { return o != nil && o.Certificate != nil }

func (o *Options) progress(done, total int) {
	if o != nil && o.Progress != nil {
		o.Progress(done, total)
	}
}
