// Package lilac verifies probabilistic programs, answers exact questions about them, and samples them.
//
// [Load] reads and checks a source file. [File.Verify] gives each of its claims a verdict. [File.Call]
// fixes the arguments of one program, for [Call.Query] and [Call.Sampler].
//
// Everything here is safe for concurrent use. Bad input gives an [*Error], never a panic. When a context
// ends, the function that took it returns promptly with the context's error.
//
// Structs may gain fields, so write their literals with field names. The wording of messages may change.
package lilac
