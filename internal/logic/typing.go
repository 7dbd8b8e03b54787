package logic

import "math"

// A typing gives the type of a term from its arguments, or nil if they do not fit.
type typing func(t *Term) *Type

func when(ok bool, t *Type) *Type {
	if ok {
		return t
	}
	return nil
}

func haveTypes(args []*Term, want []*Type) bool {
	ok := len(args) == len(want)
	for i := 0; ok && i < len(args); i++ {
		ok = args[i].typ == want[i]
	}
	return ok
}

func allHave(args []*Term, want *Type) bool {
	for _, a := range args {
		if a.typ != want {
			return false
		}
	}
	return true
}

func signature(result *Type, params ...*Type) typing {
	return func(t *Term) *Type { return when(haveTypes(t.args, params), result) }
}

func uniform(typ *Type) typing {
	return func(t *Term) *Type { return when(allHave(t.args, typ), typ) }
}

func (t *Term) is(kind Kind) bool { return t.typ.kind == kind }

func (a *Attr) hasDataType() bool { return a.Type != nil && a.Type.IsData() }

func checkLeaf(t *Term) *Type {
	return when(t.attr.hasDataType() && t.attr.Index >= 0 && t.attr.Index < math.MaxInt32, t.attr.Type)
}

func checkLiteral(t *Term) *Type {
	v, typ := t.attr.Value, t.attr.Type
	return when(typ == BoolType && v.kind == KindBool || typ == LabelType && v.kind == KindLabel ||
		typ == RealType && v.kind == KindReal || typ == IntType && v.IsInt(), typ)
}

func checkNumbers(t *Term) *Type {
	typ := t.args[0].typ
	return when(typ.IsNumber() && allHave(t.args, typ), typ)
}

func checkEq(t *Term) *Type    { return when(checkOfData(t) != nil, BoolType) }
func checkOrder(t *Term) *Type { return when(checkNumbers(t) != nil, BoolType) }

func checkBits(t *Term) *Type {
	typ := t.args[0].typ
	return when((typ == BoolType || typ.kind == KindList && typ.Elem() == BoolType) && allHave(t.args, typ), typ)
}

func checkIf(t *Term) *Type {
	typ := t.args[1].typ
	return when(t.args[0].typ == BoolType && typ.IsData() && t.args[2].typ == typ, typ)
}

func checkTuple(t *Term) *Type {
	fields := make([]*Type, len(t.args))
	for i, a := range t.args {
		if fields[i] = a.typ; !a.typ.IsData() {
			return nil
		}
	}
	return TupleOf(fields...)
}

func checkField(t *Term) *Type {
	if of, i := t.args[0], t.attr.Index; of.is(KindTuple) && 0 <= i && i < len(of.typ.parts) {
		return of.typ.parts[i]
	}
	return nil
}

func checkArray(t *Term) *Type {
	if t.attr.hasDataType() && allHave(t.args, t.attr.Type) {
		return ListOf(t.attr.Type)
	}
	return nil
}

func checkTabulate(t *Term) *Type {
	if allHave(t.args[:2], IntType) && t.args[2].typ.IsData() {
		return ListOf(t.args[2].typ)
	}
	return nil
}

// elemOf gives the element type of a list, and nil for anything else.
func elemOf(t *Term) *Type {
	if t.is(KindList) {
		return t.typ.Elem()
	}
	return nil
}

// resultOf gives the result type of a computation, and nil for anything else.
func resultOf(t *Term) *Type {
	if t.is(KindComp) {
		return t.typ.Elem()
	}
	return nil
}

func checkLen(t *Term) *Type   { return when(t.args[0].is(KindList), IntType) }
func checkIndex(t *Term) *Type { return when(t.args[1].typ == IntType, elemOf(t.args[0])) }

func checkUpdate(t *Term) *Type { return when(checkIndex(t) == t.args[2].typ, t.args[0].typ) }

func checkFold(t *Term) *Type {
	elem := elemOf(t.args[0])
	return when(elem.IsNumber(), elem)
}

func checkPosition(t *Term) *Type { return when(checkFold(t) != nil, IntType) }
func checkDraw(t *Term) *Type     { return when(t.args[1].typ == RealType, resultOf(t.args[0])) }

func yielding(typ *Type) *Type {
	if typ.IsData() {
		return compOf(typ)
	}
	return nil
}

func checkRet(t *Term) *Type { return yielding(t.args[0].typ) }

func checkSample(t *Term) *Type {
	if i := t.attr.Index; 0 <= i && i < len(dists) && haveTypes(t.args, dists[i].params) {
		return compOf(dists[i].result)
	}
	return nil
}

func checkCond(t *Term) *Type {
	return when(t.args[0].typ == BoolType && t.args[1].is(KindComp) && t.args[1].typ == t.args[2].typ, t.args[1].typ)
}

func checkDo(t *Term) *Type { return when(t.args[0].is(KindSteps), yielding(t.args[1].typ)) }

func checkFor(t *Term) *Type {
	return when(allHave(t.args[:2], IntType) && resultOf(t.args[3]) == t.args[2].typ && t.args[4].is(KindTuple), t.args[3].typ)
}

func checkRepeat(t *Term) *Type {
	value := t.args[1].typ
	return when(value.IsData() && resultOf(t.args[0]) == TupleOf(value, BoolType), yielding(value))
}

func checkCall(t *Term) *Type {
	if p := t.args[0]; p.is(KindProgram) && haveTypes(t.args[1:], p.typ.parts[1:]) {
		return compOf(p.typ.parts[0])
	}
	return nil
}

func checkMark(t *Term) *Type { return when(t.args[0].is(KindTuple), compOf(UnitType)) }

func checkProgram(t *Term) *Type {
	params, body := t.attr.Type, t.args[0]
	if params == nil || params.kind != KindTuple || !body.is(KindComp) || body.serial >= 0 || int(body.loose) > len(params.parts) {
		return nil
	}
	return internType(KindProgram, append([]*Type{body.typ.Elem()}, params.parts...)...)
}

func checkThen(t *Term) *Type {
	return when(t.args[0].is(KindSteps) && t.args[1].is(KindComp), stepsType)
}

func checkOfData(t *Term) *Type {
	return when(t.args[0].typ.IsData() && allHave(t.args, t.args[0].typ), PropType)
}

func checkLaw(t *Term) *Type {
	return when(resultOf(t.args[1]) == t.args[0].typ && !t.args[1].Random(), PropType)
}

func checkCompare(t *Term) *Type {
	return when(t.args[0].typ == BoolType && !t.args[0].Random(), PropType)
}

func checkQuantifier(t *Term) *Type {
	return when(t.attr.hasDataType() && t.args[0].is(KindProp), PropType)
}

func checkRanged(t *Term) *Type {
	return when(allHave(t.args[:2], IntType) && !t.args[0].Random() && !t.args[1].Random() && t.args[2].is(KindProp), PropType)
}

func checkValueBinder(t *Term) *Type {
	return when(t.args[0].typ.IsData() && t.args[1].is(KindProp), PropType)
}
