// Package logic is the abstract syntax of Lilac and of its programming language, APPL.
//
// Expressions, propositions and programs are all a [Term]: immutable, hash-consed and typed when
// built. The comments on the [Op] constants fix what each form means.
//
// A free variable is a name, a serial number, a type, and a class: deterministic or random. A bound
// variable is a de Bruijn index, so substitution cannot capture. Binders keep the names that the user
// wrote as hints, which [Same] and [Term.Key] ignore.
//
// Types carry no lengths: an array is a list, and that it has length n is a fact about it.
//
// Constructors never simplify, and panic with a [*TypeError] on ill-typed parts; [Make] returns the
// error instead. [Reduce] does the simplifying.
package logic
