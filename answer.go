package lilac

// An Answer is the reply to one query. Exactly one of Number, Distribution, Cumulative and Result is set.
type Answer struct {
	Query string
	// Number is the value of a quantity, such as E[S] / 2.
	Number *Number
	// Distribution is the law of an expression: its outcomes of positive probability, in ascending order.
	Distribution []Outcome
	// Cumulative is the law of a real expression that has infinitely many outcomes.
	Cumulative *Cumulative
	// Result is the verdict of an assertion. Any other query that has no exact answer gets Unknown here.
	Result *Result
	// Warnings are what is doubtful about the query or its answer.
	Warnings []Diagnostic
}

// An Outcome is one value of an expression.
type Outcome struct {
	Value       Value
	Probability Number
}
