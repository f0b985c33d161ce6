package interpreter

import (
	"fmt"
	"go/ast"
	"go/token"
	"slices"
	"strings"
)

// rewriter turns a node of a cell into the text that the engine runs. It adds the calls to the
// monitor, and has each function note the line that it is on, which the engine does not track.
// It adds no line breaks, so compile errors keep their lines.
type rewriter struct {
	*run
	edits         []edit
	functions     []int    // the enclosing ones
	communication ast.Stmt // of the latest select case
	nested        int      // how many of those the user wrote
}

type edit struct {
	start, end int
	text       string
}

// rewrite returns the text of node, marked with its cell and line.
func (r *run) rewrite(node ast.Node) string {
	w := rewriter{run: r}
	w.walk(node)
	return r.mark(node.Pos()) + w.apply(node)
}

// isolate returns a statement as a function call. The engine keeps the variables of the top
// level in one frame, where closures would share a loop's variables.
func (r *run) isolate(statement ast.Stmt) string {
	w := rewriter{run: r}
	start := w.push()
	w.statements([]ast.Stmt{statement})
	w.walk(statement)
	return "(func() {" + start + r.mark(statement.Pos()) + w.apply(statement) + "})()"
}

// mark is a line directive. The engine scopes imports by a file's base name, so that is fixed.
func (r *run) mark(position token.Pos) string {
	return fmt.Sprintf("/*line %d/_.go:%d:1*/", r.index, r.cell.Line(position))
}

func lineVariable(function int) string { return fmt.Sprint(hidden, "L", function) }

// push starts a function, and returns its first statement, whose position identifies it.
func (w *rewriter) push() string {
	function := len(w.yaegi.functions)
	w.yaegi.functions = append(w.yaegi.functions, w.index)
	w.functions = append(w.functions, function)
	_, _ = w.eval("var " + lineVariable(function) + " int")
	return fmt.Sprintf("/*line f%d/_.go:1:1*/%s.Enter();", function, hidden)
}

func (w *rewriter) replace(from, to token.Pos, text string) {
	w.edits = append(w.edits, edit{w.cell.Offset(from), w.cell.Offset(to), text})
}

func (w *rewriter) insert(at token.Pos, text string) { w.replace(at, at, text) }

func (w *rewriter) apply(node ast.Node) string {
	slices.SortStableFunc(w.edits, func(a, b edit) int { return a.start - b.start })
	var text strings.Builder
	at := w.cell.Offset(node.Pos())
	for _, e := range w.edits {
		text.WriteString(w.cell.Code[at:max(at, e.start)] + e.text)
		at = max(at, e.end)
	}
	return text.String() + w.cell.Code[at:w.cell.Offset(node.End())]
}

func (w *rewriter) walk(root ast.Node) {
	ast.Inspect(root, func(node ast.Node) bool {
		switch node := node.(type) {
		case *ast.Ident:
			if node.Name == "main" { // The engine would run a function of this name after every cell.
				w.replace(node.Pos(), node.End(), mainName)
			}
		case *ast.FuncDecl:
			w.walk(node.Name)
			w.function(node.Body)
			return false
		case *ast.FuncLit:
			w.function(node.Body)
			return false
		case *ast.ForStmt, *ast.RangeStmt:
			w.loop(node)
		case *ast.BlockStmt:
			w.statements(node.List)
		case *ast.CaseClause:
			w.clause(node.Colon, node.Body)
		case *ast.CommClause:
			w.communication = node.Comm
			w.receive(node)
			w.clause(node.Colon, node.Body)
		case *ast.BranchStmt:
			if node.Tok == token.GOTO {
				w.insert(node.Pos(), w.checkpoint())
			}
		case *ast.CallExpr:
			w.callbacks(node)
		case *ast.ExprStmt:
			if call, ok := node.X.(*ast.CallExpr); ok && startsGoroutine(call) { // See spawn.
				w.insert(node.Pos(), "(func() {")
				w.insert(node.End(), "})()")
			}
		case *ast.AssignStmt:
			if node != w.communication && len(node.Lhs) == len(node.Rhs) {
				w.shield(node.Rhs, node.Tok == token.ASSIGN)
			}
		case *ast.ValueSpec:
			w.shield(node.Values, false)
		case *ast.DeferStmt:
			w.postpone(node)
			return false
		case *ast.GoStmt:
			w.spawn(node)
			return false
		}
		return true
	})
}

func (w *rewriter) function(body *ast.BlockStmt) {
	start := w.push()
	if mentions(body)["recover"] {
		start += hidden + ".Forget();" // The panic goes no further, so neither does its trace.
	}
	w.insert(body.Lbrace+1, start+w.mark(body.Lbrace))
	w.nested++
	w.walk(body)
	w.nested--
	w.functions = w.functions[:len(w.functions)-1]
}

func (w *rewriter) loop(loop ast.Node) {
	names, body := escaping(loop)
	w.insert(body.Lbrace+1, w.checkpoint())
	if len(names) > 0 {
		list := strings.Join(names, ", ")
		w.insert(body.Lbrace+1, list+" := "+list+"; {")
		w.insert(body.Rbrace, "}")
	}
}

// clause never leaves a case empty, which the engine cannot always compile.
func (w *rewriter) clause(colon token.Pos, body []ast.Stmt) {
	if len(body) == 0 {
		w.insert(colon+1, w.noteLine(colon))
	}
	w.statements(body)
}

func (w *rewriter) noteLine(position token.Pos) string {
	return fmt.Sprintf("%s = %d;", lineVariable(w.functions[len(w.functions)-1]), w.cell.Line(position))
}

func (w *rewriter) checkpoint() string {
	if w.nested > 0 {
		return hidden + ".Loop(0);"
	}
	return fmt.Sprintf("%s.Loop(%d);", hidden, w.attempt.serial)
}

func (w *rewriter) statements(list []ast.Stmt) {
	for _, statement := range list {
		switch statement.(type) {
		case *ast.CaseClause, *ast.CommClause, *ast.EmptyStmt:
		default:
			w.insert(statement.Pos(), w.noteLine(statement.Pos()))
		}
	}
}

// mentions returns every identifier under node.
func mentions(node ast.Node) map[string]bool {
	names := map[string]bool{}
	ast.Inspect(node, func(node ast.Node) bool {
		if identifier, ok := node.(*ast.Ident); ok {
			names[identifier.Name] = true
		}
		return true
	})
	return names
}
