package algebra

import (
	"go/ast"
	"go/parser"
	"go/token"
	"maps"
	"math/big"
	"strings"

	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/seq"
)

// Tests write terms as Go expressions. Operations go by their names in the logic, ^ is xor, and a fold
// or tabulate with four arguments is op(index, lo, hi, body).

var vocabulary = func() map[string]*term {
	bits, reals := logic.ListOf(logic.BoolType), logic.ListOf(logic.RealType)
	names := map[string]*term{"true": yes, "false": no, "pi": logic.App(logic.OpPi)}
	for _, group := range []struct {
		names string
		typ   *logic.Type
	}{
		{"n m i k l N K", logic.IntType}, {"p q r t x y z U X Y", logic.RealType}, {"a b c d B", logic.BoolType},
		{"w v S", reals}, {"ns", logic.ListOf(logic.IntType)}, {"A D M Q", bits}, {"W", logic.ListOf(bits)},
		{"s1 s2 s3", logic.LabelType}, {"P R", logic.TupleOf(logic.IntType, logic.BoolType)},
	} {
		for name := range strings.FieldsSeq(group.names) {
			names[name] = logic.Var(name, len(names), group.typ, name[0] < 'a')
		}
	}
	return names
}()

// statement reads "hypothesis; hypothesis |- goal".
func statement(text string) (hyps []*term, goal *term) {
	left, right, found := strings.Cut(text, "|-")
	if !found {
		return nil, expr(text)
	}
	return seq.Map(strings.Split(left, ";"), expr), expr(right)
}

func expr(text string) *term {
	tree, err := parser.ParseExpr(strings.TrimSpace(text))
	if err != nil {
		panic(text + ": " + err.Error())
	}
	return names(vocabulary).term(tree)
}

type names map[string]*term

func (in names) term(tree ast.Expr) *term {
	switch x := tree.(type) {
	case *ast.ParenExpr:
		return in.term(x.X)
	case *ast.Ident:
		return in[x.Name]
	case *ast.BasicLit:
		if x.Kind == token.STRING {
			return logic.Const(logic.LabelValue(x.Value), logic.LabelType)
		}
		r, _ := new(big.Rat).SetString(x.Value)
		if x.Kind == token.INT {
			return logic.Const(logic.RatValue(r), logic.IntType)
		}
		return logic.Const(logic.RatValue(r), logic.RealType)
	case *ast.IndexExpr:
		return read(in.term(x.X), in.term(x.Index))
	case *ast.UnaryExpr:
		if x.Op == token.NOT {
			return logic.Not(in.term(x.X))
		}
		return negative(in.term(x.X))
	case *ast.BinaryExpr:
		return infix(x.Op, in.term(x.X), in.term(x.Y))
	}
	call := tree.(*ast.CallExpr)
	return in.call(call.Fun.(*ast.Ident).Name, call.Args)
}

func infix(op token.Token, a, b *term) *term {
	switch op {
	case token.QUO:
		return over(a, b)
	case token.NEQ:
		return logic.Not(eq(a, b))
	case token.GTR:
		return lt(b, a)
	case token.GEQ:
		return le(b, a)
	}
	return binary(map[token.Token]logic.Op{
		token.ADD: logic.OpAdd, token.SUB: logic.OpSub, token.MUL: logic.OpMul, token.REM: logic.OpMod,
		token.EQL: logic.OpEq, token.LSS: logic.OpLt, token.LEQ: logic.OpLe,
		token.LAND: logic.OpAnd, token.AND: logic.OpAnd, token.LOR: logic.OpOr, token.XOR: logic.OpXor,
	}[op], a, b)
}

func (in names) call(name string, trees []ast.Expr) *term {
	op, _ := logic.OpNamed(name)
	if len(trees) == 4 && name != "array" {
		inner, index := maps.Clone(in), trees[0].(*ast.Ident).Name
		inner[index] = logic.Var(index, 100+len(in), logic.IntType, false)
		list := logic.Tabulate(inner[index], in.term(trees[1]), in.term(trees[2]), inner.term(trees[3]))
		if op == logic.OpTabulate {
			return list
		}
		return logic.App(op, list)
	}
	a := seq.Map(trees, in.term)
	switch name {
	case "ite":
		return ite(a[0], a[1], a[2])
	case "min", "max":
		return binary(op, a[0], a[1])
	case "pow":
		return logic.App(op, logic.AsReal(a[0]), a[1])
	case "realpow", "exp", "log", "sqrt", "floor", "ceil", "variance":
		a = seq.Map(a, logic.AsReal)
	case "array":
		return logic.Array(a[0].Type(), a...)
	case "fst", "snd":
		return logic.Field(a[0], strings.Index("fs", name[:1]))
	case "E":
		return logic.Mean(logic.AsReal(a[0]))
	case "Pr":
		return logic.Pr(a[0])
	}
	for _, d := range logic.Dists() {
		if d.String() == name {
			return logic.App(logic.OpDraw, logic.Sample(d, a...), in["U"])
		}
	}
	return logic.App(op, a...)
}
