package cell

import (
	"go/scanner"
	"go/token"
	"strings"
)

// span is a package clause, an import or a function declaration, with its semicolon.
type span struct {
	keyword    token.Token
	start, end int
}

type lexeme struct {
	token.Token
	offset int
}

var closer = map[token.Token]token.Token{token.LPAREN: token.RPAREN, token.LBRACK: token.RBRACK, token.LBRACE: token.RBRACE}

// split finds the parts of the cell that may not stand in a function body.
func (c *Cell) split() ([]span, *SyntaxError) {
	outer, failure := c.outerLexemes()
	if failure != nil {
		return nil, failure
	}
	var spans []span
	for start := 0; start < len(outer); {
		end := start
		for end < len(outer) && outer[end].Token != token.SEMICOLON {
			end++
		}
		if first := outer[start]; first.Token == token.PACKAGE || first.Token == token.IMPORT || declaresFunction(outer[start:end]) {
			s := span{first.Token, first.offset, len(c.Code)}
			if end < len(outer) {
				s.end = min(outer[end].offset+1, len(c.Code))
			}
			spans = append(spans, s)
		}
		start = end + 1
	}
	return spans, nil
}

// declaresFunction tells "func f" and "func (r T) m(" from the start of a function literal.
func declaresFunction(l []lexeme) bool {
	if len(l) < 2 || l[0].Token != token.FUNC {
		return false
	}
	return l[1].Token == token.IDENT || len(l) > 3 && l[2].Token == token.IDENT && l[3].Token == token.LPAREN
}

// outerLexemes returns the tokens outside all brackets, a pair of which counts as its first.
func (c *Cell) outerLexemes() (outer []lexeme, failure *SyntaxError) {
	file := token.NewFileSet().AddFile("", -1, len(c.Code))
	var s scanner.Scanner
	s.Init(file, []byte(c.Code), func(at token.Position, message string) {
		if failure == nil {
			open := strings.HasPrefix(message, "raw string literal not") || strings.HasPrefix(message, "comment not")
			failure = &SyntaxError{c.lineAt(at.Offset), message, open}
		}
	}, 0)
	var open []lexeme
	for {
		position, kind, _ := s.Scan()
		next := lexeme{kind, file.Offset(position)}
		switch {
		case failure != nil:
			return nil, failure
		case kind == token.EOF && len(open) > 0:
			last := open[len(open)-1]
			return nil, &SyntaxError{c.lineAt(last.offset), "this " + last.String() + " is never closed", true}
		case kind == token.EOF:
			return outer, nil
		case kind == token.RPAREN || kind == token.RBRACK || kind == token.RBRACE:
			if len(open) == 0 || closer[open[len(open)-1].Token] != kind {
				return nil, &SyntaxError{Line: c.lineAt(next.offset), Message: "unexpected " + kind.String()}
			}
			open = open[:len(open)-1]
			continue
		case len(open) == 0:
			outer = append(outer, next)
		}
		if _, opens := closer[kind]; opens {
			open = append(open, next)
		}
	}
}
