package syntax

// These methods say which nodes may stand where.

func (*Name) isType()      {}
func (*ArrayType) isType() {}
func (*TupleType) isType() {}

func (*Bind) isStmt()   {}
func (*Assign) isStmt() {}
func (*Clause) isStmt() {}
func (*Use) isStmt()    {}
func (*Repeat) isStmt() {}
func (*Ret) isStmt()    {}
func (*Call) isStmt()   {}
func (*Block) isStmt()  {}
func (*If) isStmt()     {}
func (*For) isStmt()    {}

func (*Ret) isComp()   {}
func (*Call) isComp()  {}
func (*Block) isComp() {}
func (*If) isComp()    {}
func (*For) isComp()   {}

func (*Discard) isTarget() {}
func (*Place) isTarget()   {}
func (*Pattern) isTarget() {}

func (*Name) isExpr()          {}
func (*Number) isExpr()        {}
func (*Bool) isExpr()          {}
func (*String) isExpr()        {}
func (*Paren) isExpr()         {}
func (*Tuple) isExpr()         {}
func (*Array) isExpr()         {}
func (*Comprehension) isExpr() {}
func (*Index) isExpr()         {}
func (*Call) isExpr()          {}
func (*Prefix) isExpr()        {}
func (*Binary) isExpr()        {}
func (*Chain) isExpr()         {}
func (*Cond) isExpr()          {}
func (*Quantifier) isExpr()    {}
func (*Given) isExpr()         {}
func (*Wp) isExpr()            {}
