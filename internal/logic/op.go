package logic

// An Op is the outermost form of a term. Each comment lists the arguments in order; "x. e" marks an
// argument under a binder. Every operation is total.
type Op uint8

// Expressions.
const (
	OpVar     Op = iota // a free variable
	OpBound             // a bound variable: Index counts the binders between it and its own
	OpLiteral           // a bool, int, real or label constant
	OpPi

	OpAdd     // one or more numbers of one type
	OpMul     // one or more numbers of one type
	OpSub     // a, b
	OpNeg     // a
	OpQuo     // reals a, b: a / b, and 0 where b is 0
	OpDiv     // ints a, b: the floor of a / b, and 0 where b is 0
	OpMod     // numbers a, b: a - b * floor(a / b), and a where b is 0
	OpIntPow  // ints a, k: 0 where k < 0, and 0^0 is 1
	OpPow     // real a, int k: 1 / a^-k where k < 0, and 0^0 is 1
	OpRealPow // reals a, b: 0 where a <= 0
	OpToReal  // int a
	OpAbs     // a
	OpFloor   // real a, giving an int
	OpCeil    // real a, giving an int
	OpSqrt    // real a: 0 where a <= 0
	OpExp     // real a
	OpLog     // real a: 0 where a <= 0
	OpMin     // a, b
	OpMax     // a, b
	OpInd     // bool b: the int 1 or 0

	OpEq  // a, b of one type
	OpLt  // numbers a, b of one type
	OpLe  // numbers a, b of one type
	OpNot // a bool, or a list of them element by element
	OpAnd // one or more bools, or lists of them element by element; shorter lists are padded with false
	OpXor // as OpAnd
	OpOr  // one or more bools
	OpIf  // c, a, b

	OpTuple    // any number of fields
	OpField    // a tuple; Index is the field, from 0
	OpArray    // any number of elements
	OpTabulate // lo, hi, i. e: the list of e for i in lo..hi
	OpLen      // a list
	OpIndex    // list, i from 1: out of range, the Default of the element type
	OpUpdate   // list, i, x: out of range, the list itself

	OpSum    // a list of numbers, as for the next five
	OpProd   //
	OpMinOf  // 0 of the empty list
	OpMaxOf  // 0 of the empty list
	OpArgmin // the first best position, and 0 of the empty list
	OpArgmax //
	OpCount  // a list of bools, as for the next three
	OpAll    //
	OpAny    //
	OpParity //

	// OpDraw has a computation M and a real u. It is a fixed measurable function of u and of the
	// distribution that M denotes, and has that distribution when u is uniform on [0, 1]. Where M has
	// only one possible result, it is that result for every u. For a primitive, it is in the closed
	// support for every u.
	OpDraw

	// Quantities are reals that depend on the probability space. They stand only inside OpCompare.

	OpExpect   // real X, bool c: E[X | c]. It exists if X and c are owned, Pr[c] > 0 and X * ind(c) has a mean
	OpVariance // real X. It exists if X is owned and X * X has a mean

	// Computations: APPL. They may mention random variables anywhere.

	OpRet    // e
	OpSample // the arguments of Dist. Where they are invalid, the result is the distribution's default
	OpCond   // c, M, N
	OpDo     // steps, xs. e: runs the steps, and yields e
	OpFor    // lo, hi, init, i x. M, i x. watch: folds M over lo..hi from init. watch has no effect
	OpRepeat // M of (value, bool), default: the value given that the bool is true, or default if it never is
	OpCall   // program, arguments
	OpMark   // watch: yields (), and has no effect. It marks the place of an annotation

	OpProgram // xs. M, with no free variables
	OpStart   // no steps
	OpThen    // steps, xs. M: the steps, and then one that binds the result of M

	// Propositions, with the meaning that the paper's model gives them.

	// OpFact has a bool that is true at every point of the sample space. It says nothing about the
	// probability space. For a deterministic bool it is a plain fact; for a random one it carries what
	// the paper leaves to types, such as the length of a random array.
	OpFact
	OpOwn        // X
	OpEqual      // X, Y: almost-sure equality
	OpLaw        // X, a deterministic computation M: X is owned and distributed as M's result
	OpIntegrable // real X: it is owned and has a mean
	OpCompare    // a bool over quantities and deterministic values: every quantity in it exists, and it is true
	OpConj       // any number of propositions
	OpDisj       // any number of propositions
	OpStar       // any number of propositions
	OpImplies    // P, Q
	OpWand       // P, Q
	OpBox        // P
	OpForall     // x. P, over a deterministic or a random variable
	OpExists     // x. P, over a deterministic or a random variable
	OpAllIn      // deterministic lo, hi, i. P: the conjunction over lo..hi
	OpSomeIn     // the same for disjunction
	OpSepIn      // the same for separating conjunction
	OpGiven      // X, x. P: the conditioning modality
	OpWp         // steps, xs. P: the weakest precondition
	OpPin        // X, x. P: X is the same value x at every point, and P holds of it

	opCount
)

// An opInfo is all that there is to know about one Op.
type opInfo struct {
	name  string
	arity int // or one of the two below
	check typing
	apply evaluation // nil where the value is not a function of the arguments' values
}

const (
	anyNumber = -1
	oneOrMore = -2
)

var ops [opCount]opInfo

func init() {
	reals, ints := signature(RealType, RealType, RealType), signature(IntType, IntType, IntType)
	realFunction, rounding := signature(RealType, RealType), signature(IntType, RealType)
	bools := ListOf(BoolType)
	ops = [opCount]opInfo{
		OpVar:     {"var", 0, checkLeaf, nil},
		OpBound:   {"bound", 0, checkLeaf, nil},
		OpLiteral: {"literal", 0, checkLiteral, nil},
		OpPi:      {"pi", 0, signature(RealType), applyPi},

		OpAdd:     {"add", oneOrMore, checkNumbers, chain(add)},
		OpMul:     {"mul", oneOrMore, checkNumbers, chain(mul)},
		OpSub:     {"sub", 2, checkNumbers, chain(sub)},
		OpNeg:     {"neg", 1, checkNumbers, unary(neg)},
		OpQuo:     {"quo", 2, reals, chain(quo)},
		OpDiv:     {"div", 2, ints, chain(div)},
		OpMod:     {"mod", 2, checkNumbers, chain(mod)},
		OpIntPow:  {"intpow", 2, ints, chain(intPow)},
		OpPow:     {"pow", 2, signature(RealType, RealType, IntType), chain(pow)},
		OpRealPow: {"realpow", 2, reals, chain(realPow)},
		OpToReal:  {"real", 1, signature(RealType, IntType), unary(func(a Value) Value { return a })},
		OpAbs:     {"abs", 1, checkNumbers, unary(abs)},
		OpFloor:   {"floor", 1, rounding, unary(floor)},
		OpCeil:    {"ceil", 1, rounding, unary(func(a Value) Value { return neg(floor(neg(a))) })},
		OpSqrt:    {"sqrt", 1, realFunction, applySqrt},
		OpExp:     {"exp", 1, realFunction, applyExp},
		OpLog:     {"log", 1, realFunction, applyLog},
		OpMin:     {"min", 2, checkNumbers, func(_ *Type, a []Value) (Value, error) { return a[best(a, -1)], nil }},
		OpMax:     {"max", 2, checkNumbers, func(_ *Type, a []Value) (Value, error) { return a[best(a, 1)], nil }},
		OpInd:     {"ind", 1, signature(IntType, BoolType), unary(func(a Value) Value { return IntValue(a.n) })},

		OpEq:  {"eq", 2, checkEq, comparison(func(order int) bool { return order == 0 })},
		OpLt:  {"lt", 2, checkOrder, comparison(func(order int) bool { return order < 0 })},
		OpLe:  {"le", 2, checkOrder, comparison(func(order int) bool { return order <= 0 })},
		OpNot: {"not", 1, checkBits, unary(not)},
		OpAnd: {"and", oneOrMore, checkBits, bitwise(func(a, b bool) bool { return a && b })},
		OpXor: {"xor", oneOrMore, checkBits, bitwise(func(a, b bool) bool { return a != b })},
		OpOr:  {"or", oneOrMore, uniform(BoolType), bitwise(func(a, b bool) bool { return a || b })},
		OpIf:  {"if", 3, checkIf, applyIf},

		OpTuple:    {"tuple", anyNumber, checkTuple, func(_ *Type, a []Value) (Value, error) { return TupleValue(clone(a)), nil }},
		OpField:    {"field", 1, checkField, nil},
		OpArray:    {"array", anyNumber, checkArray, func(_ *Type, a []Value) (Value, error) { return ListValue(clone(a)), nil }},
		OpTabulate: {"tabulate", 3, checkTabulate, nil},
		OpLen:      {"len", 1, checkLen, unary(func(a Value) Value { return IntValue(int64(len(a.Items()))) })},
		OpIndex:    {"index", 2, checkIndex, applyIndex},
		OpUpdate:   {"update", 3, checkUpdate, applyUpdate},

		OpSum:    {"sum", 1, checkFold, fold(0, add)},
		OpProd:   {"prod", 1, checkFold, fold(1, mul)},
		OpMinOf:  {"minof", 1, checkFold, extreme(-1)},
		OpMaxOf:  {"maxof", 1, checkFold, extreme(1)},
		OpArgmin: {"argmin", 1, checkPosition, position(-1)},
		OpArgmax: {"argmax", 1, checkPosition, position(1)},
		OpCount:  {"count", 1, signature(IntType, bools), tally(func(yes, _ int) Value { return IntValue(int64(yes)) })},
		OpAll:    {"all", 1, signature(BoolType, bools), tally(func(yes, n int) Value { return BoolValue(yes == n) })},
		OpAny:    {"any", 1, signature(BoolType, bools), tally(func(yes, _ int) Value { return BoolValue(yes > 0) })},
		OpParity: {"parity", 1, signature(BoolType, bools), tally(func(yes, _ int) Value { return BoolValue(yes%2 == 1) })},

		OpDraw:     {"draw", 2, checkDraw, nil},
		OpExpect:   {"expect", 2, signature(RealType, RealType, BoolType), nil},
		OpVariance: {"variance", 1, realFunction, nil},

		OpRet:     {"ret", 1, checkRet, nil},
		OpSample:  {"sample", oneOrMore, checkSample, nil},
		OpCond:    {"cond", 3, checkCond, nil},
		OpDo:      {"do", 2, checkDo, nil},
		OpFor:     {"for", 5, checkFor, nil},
		OpRepeat:  {"repeat", 2, checkRepeat, nil},
		OpCall:    {"call", oneOrMore, checkCall, nil},
		OpMark:    {"mark", 1, checkMark, nil},
		OpProgram: {"program", 1, checkProgram, nil},
		OpStart:   {"start", 0, signature(stepsType), nil},
		OpThen:    {"then", 2, checkThen, nil},

		OpFact:       {"fact", 1, signature(PropType, BoolType), nil},
		OpOwn:        {"own", 1, checkOfData, nil},
		OpEqual:      {"equal", 2, checkOfData, nil},
		OpLaw:        {"law", 2, checkLaw, nil},
		OpIntegrable: {"integrable", 1, signature(PropType, RealType), nil},
		OpCompare:    {"compare", 1, checkCompare, nil},
		OpConj:       {"conj", anyNumber, uniform(PropType), nil},
		OpDisj:       {"disj", anyNumber, uniform(PropType), nil},
		OpStar:       {"star", anyNumber, uniform(PropType), nil},
		OpImplies:    {"implies", 2, uniform(PropType), nil},
		OpWand:       {"wand", 2, uniform(PropType), nil},
		OpBox:        {"box", 1, uniform(PropType), nil},
		OpForall:     {"forall", 1, checkQuantifier, nil},
		OpExists:     {"exists", 1, checkQuantifier, nil},
		OpAllIn:      {"allin", 3, checkRanged, nil},
		OpSomeIn:     {"somein", 3, checkRanged, nil},
		OpSepIn:      {"sepin", 3, checkRanged, nil},
		OpGiven:      {"given", 2, checkValueBinder, nil},
		OpWp:         {"wp", 2, signature(PropType, stepsType, PropType), nil},
		OpPin:        {"pin", 2, checkValueBinder, nil},
	}
	buildTruthValues()
}

// String gives the name under which the Op is stored in certificates.
func (op Op) String() string { return ops[op].name }

// IsComparison reports whether op is OpEq, OpLt or OpLe.
func (op Op) IsComparison() bool { return op == OpEq || op == OpLt || op == OpLe }

// IsQuantity reports whether op is OpExpect or OpVariance.
func (op Op) IsQuantity() bool { return op == OpExpect || op == OpVariance }

// IsConjunction reports whether op is OpConj or OpStar, of which each part holds.
func (op Op) IsConjunction() bool { return op == OpConj || op == OpStar }

// Ops lists the operations.
func Ops() []Op {
	all := make([]Op, opCount)
	for op := range opCount {
		all[op] = op
	}
	return all
}

// OpNamed is the inverse of [Op.String].
func OpNamed(name string) (Op, bool) {
	for op := range opCount {
		if ops[op].name == name {
			return op, true
		}
	}
	return 0, false
}
