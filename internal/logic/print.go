package logic

import "fmt"

func (t *Term) String() string {
	switch t.op {
	case OpVar:
		return t.Name()
	case OpLiteral:
		return t.attr.Value.String()
	}
	return fmt.Sprint(t.op, t.args)
}

func (v Value) String() string {
	switch v.kind {
	case KindBool:
		return fmt.Sprint(v.Bool())
	case KindReal:
		return v.Rat().RatString()
	case KindLabel:
		return fmt.Sprintf("%q", v.Label())
	}
	return fmt.Sprint(v.Items())
}
