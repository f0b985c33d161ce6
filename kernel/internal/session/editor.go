package session

import (
	"fmt"
	"go/constant"
	"go/token"
	"go/types"
	"maps"
	"reflect"
	"regexp"
	"slices"
	"strings"

	"github.com/motifex/motifex/kernel/internal/interpreter"
	"github.com/motifex/motifex/kernel/internal/render"
	"github.com/motifex/motifex/kernel/internal/symbols"
)

var (
	chainBefore = regexp.MustCompile(`[\pL\pN_.]*$`)
	nameAfter   = regexp.MustCompile(`^[\pL\pN_]*`)
	// The start of a path, in a single import or in a group that is still open.
	importPath = regexp.MustCompile(`\bimport\s*(?:\([^()]*[\s;]|\(|\w+\s+)?"([\w./-]*)$`)
)

// editor answers questions about names such as a.b.c by their types, and so runs no user code.
type editor struct{ engine interpreter.Interpreter }

// subject is what a name stands for: a package, or something of a type.
type subject struct {
	path  string
	kind  reflect.Type
	about string
}

// Complete returns the names or import paths that continue the text before the cursor.
func (e editor) Complete(code string, cursor int) (matches []string, start int) {
	var typed string
	if match := importPath.FindStringSubmatch(code[:cursor]); match != nil {
		typed, matches = match[1], slices.Collect(maps.Keys(e.engine.Packages()))
	} else {
		chain := strings.Split(chainBefore.FindString(code[:cursor]), ".")
		if typed = chain[len(chain)-1]; len(chain) == 1 {
			matches = slices.Concat(e.engine.Names(), types.Universe.Names(), keywords())
		} else if owner, found := e.resolve(chain[:len(chain)-1]); found {
			matches = e.members(owner)
		}
	}
	matches = slices.DeleteFunc(matches, func(name string) bool { return !strings.HasPrefix(name, typed) })
	slices.Sort(matches)
	return slices.Compact(matches), cursor - len(typed)
}

func keywords() (words []string) {
	for word := token.BREAK; word <= token.VAR; word++ {
		words = append(words, word.String())
	}
	return words
}

// Inspect describes the name at the cursor, or else the function whose call the cursor is in.
func (e editor) Inspect(code string, cursor int) string {
	name := chainBefore.FindString(code[:cursor]) + nameAfter.FindString(code[cursor:])
	if s, found := e.resolve(strings.Split(strings.TrimSuffix(name, "."), ".")); found {
		return s.about
	}
	depth := 0
	for at := cursor - 1; at >= 0; at-- {
		switch code[at] {
		case ')':
			depth++
		case '(':
			if depth--; depth < 0 {
				s, _ := e.resolve(strings.Split(chainBefore.FindString(code[:at]), "."))
				return s.about
			}
		}
	}
	return ""
}

func (e editor) resolve(chain []string) (s subject, found bool) {
	symbol, found := e.engine.Lookup(chain[0])
	switch {
	case !found:
		return s, false
	case symbol.Import != "":
		s = subject{path: symbol.Import, about: strings.TrimSpace(fmt.Sprintf("import %q\n\n%s", symbol.Import, symbols.Docs[symbol.Import]))}
	case symbol.Source != "":
		s = subject{about: symbol.Source}
	default:
		s = subject{kind: symbol.Value.Type(), about: describe(chain[0], symbol.Value)}
	}
	for _, name := range chain[1:] {
		if s, found = e.member(s, name); !found {
			return subject{}, false
		}
	}
	return s, true
}

func describe(name string, value reflect.Value) string {
	about := fmt.Sprintf("%s %s", name, value.Type())
	if doc := symbols.Docs[docKey(value.Type())]; doc != "" {
		return about + "\n\n" + doc
	}
	if kind := value.Kind(); kind == reflect.Func || kind == reflect.Interface || kind == reflect.Pointer {
		return about
	}
	return about + " = " + render.Brief(value)
}

func docKey(kind reflect.Type) string {
	if kind.Kind() == reflect.Pointer {
		kind = kind.Elem()
	}
	return kind.PkgPath() + "." + kind.Name()
}

func (e editor) member(owner subject, name string) (s subject, found bool) {
	key := owner.path + "." + name
	if owner.path != "" {
		value := e.engine.Packages()[owner.path][name]
		if !value.IsValid() {
			return s, false
		}
		s = subject{kind: value.Type(), about: describe(name, value)}
		if exact, ok := value.Interface().(constant.Value); ok {
			s = subject{about: fmt.Sprintf("const %s = %s", name, exact)}
		} else if value.Kind() == reflect.Pointer && !value.CanAddr() {
			s.about = fmt.Sprintf("type %s %s", value.Type().Elem(), value.Type().Elem().Kind())
		}
	} else if s, found = membersOf(owner.kind)[name]; found {
		key = docKey(owner.kind) + "." + name
	} else {
		return s, false
	}
	if doc := symbols.Docs[key]; doc != "" {
		s.about = doc
	}
	return s, true
}

func (e editor) members(owner subject) []string {
	if owner.path != "" {
		return slices.DeleteFunc(slices.Collect(maps.Keys(e.engine.Packages()[owner.path])), func(name string) bool { return !token.IsExported(name) })
	}
	return slices.Collect(maps.Keys(membersOf(owner.kind)))
}

// membersOf returns the fields and methods of a variable of some type, which may be nil.
func membersOf(kind reflect.Type) map[string]subject {
	members := map[string]subject{}
	if kind == nil {
		return members
	}
	if kind.Kind() != reflect.Pointer && kind.Kind() != reflect.Interface {
		kind = reflect.PointerTo(kind)
	}
	for i := range kind.NumMethod() {
		if method := kind.Method(i); method.IsExported() {
			members[method.Name] = subject{about: fmt.Sprintf("method %s: %s", method.Name, method.Type)}
		}
	}
	if kind.Kind() == reflect.Pointer && kind.Elem().Kind() == reflect.Struct {
		for _, field := range reflect.VisibleFields(kind.Elem()) {
			name := field.Name
			// The interpreter exports a lower-case field by putting X before it.
			if rest, cut := strings.CutPrefix(name, "X"); cut && kind.Elem().Name() == "" && rest != strings.ToUpper(rest) && !token.IsExported(rest) {
				name = rest
			}
			if field.IsExported() {
				members[name] = subject{kind: field.Type, about: fmt.Sprintf("field %s %s", name, field.Type)}
			}
		}
	}
	return members
}
