package interpreter

import (
	"reflect"

	"github.com/traefik/yaegi/interp"
)

// scope edits the engine's table of top-level names, for which it has no API. Without that, a
// declaration that fails to compile displaces the good one, and a type or generic function that
// is declared again keeps the old fields, methods and instances. The tests of redeclaration
// fail if a new version of the engine moves these fields.
type scope struct{ symbols, instances reflect.Value }

func scopeOf(engine *interp.Interpreter) scope {
	field := func(name string) reflect.Value {
		private := reflect.ValueOf(engine).Elem().FieldByName(name)
		return reflect.NewAt(private.Type(), private.Addr().UnsafePointer()).Elem()
	}
	return scope{field("srcPkg").MapIndex(reflect.ValueOf("main")), field("generic")}
}

// save returns a function that puts the table back as it is now.
func (s scope) save() (restore func()) {
	saved := reflect.MakeMapWithSize(s.symbols.Type(), s.symbols.Len())
	copyMap(saved, s.symbols)
	return func() {
		s.symbols.Clear()
		copyMap(s.symbols, saved)
	}
}

func copyMap(to, from reflect.Value) {
	for key, value := range from.Seq2() {
		to.SetMapIndex(key, value)
	}
}

func (s scope) remove(names ...string) {
	s.instances.Clear()
	for _, name := range names {
		s.symbols.SetMapIndex(reflect.ValueOf(name), reflect.Value{})
	}
}

// importKey is the name under which the engine keeps an import.
func importKey(name string) string { return name + "/" + interp.DefaultSourceName }
