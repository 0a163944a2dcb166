package api

import (
	"fmt"
	"go/constant"
	"go/types"
	"slices"
	"strings"
)

// A listing has a line for each feature of a package, in the manner of Go's own api folder.
type listing struct {
	pkg      *types.Package
	features []string
	leaks    []string // the types in those lines that a user cannot name
}

func list(pkg *types.Package) *listing {
	l := &listing{pkg: pkg}
	for _, name := range pkg.Scope().Names() {
		if o := pkg.Scope().Lookup(name); o.Exported() {
			l.object(o)
		}
	}
	return l
}

func (l *listing) add(format string, args ...any) {
	l.features = append(l.features, "pkg "+strings.TrimPrefix(l.pkg.Path(), module)+", "+fmt.Sprintf(format, args...))
}

func (l *listing) object(o types.Object) {
	switch o := o.(type) {
	case *types.Const:
		value := o.Val().ExactString()
		if o.Val().Kind() == constant.Float {
			v, _ := constant.Float64Val(o.Val())
			value = fmt.Sprint(v)
		}
		l.add("const %s %s = %s", o.Name(), l.spell(o.Type()), value)
	case *types.Var:
		l.add("var %s %s", o.Name(), l.spell(o.Type()))
	case *types.Func:
		l.add("func %s%s%s", o.Name(), l.typeParams(o.Signature().TypeParams()), l.signature(o.Signature()))
	case *types.TypeName:
		if named, ok := o.Type().(*types.Named); ok && !o.IsAlias() {
			l.named(named)
		} else {
			l.add("type %s = %s", o.Name(), l.spell(o.Type()))
		}
	}
}

func (l *listing) named(t *types.Named) {
	name := t.Obj().Name()
	head := "type " + name + l.typeParams(t.TypeParams())
	onValue, onPointer := types.NewMethodSet(t), types.NewMethodSet(types.NewPointer(t))
	switch u := t.Underlying().(type) {
	case *types.Interface:
		l.iface(head, u)
		return
	case *types.Struct:
		l.add("%s struct", head)
		l.fields(head, u)
		// Options and what is used through a pointer stay free to gain a slice or a function.
		if types.Comparable(t) && onValue.Len() == onPointer.Len() && !strings.HasSuffix(name, "Options") {
			l.add("%s struct, comparable", head)
		}
	default:
		l.add("%s %s", head, l.spell(u))
	}
	for m := range onPointer.Methods() { // promoted ones too
		if f := m.Obj(); f.Exported() {
			receiver := "*" + name
			if onValue.Lookup(f.Pkg(), f.Name()) != nil {
				receiver = name
			}
			l.add("method (%s) %s%s", receiver, f.Name(), l.signature(m.Type().(*types.Signature)))
		}
	}
}

func (l *listing) fields(head string, s *types.Struct) {
	for f := range s.Fields() {
		switch inner := f.Type(); {
		case f.Exported() && f.Embedded():
			l.add("%s struct, embedded %s", head, l.spell(inner))
		case f.Exported():
			l.add("%s struct, %s %s", head, f.Name(), l.spell(inner))
		case f.Embedded(): // its exported fields show through
			if pointer, ok := inner.(*types.Pointer); ok {
				inner = pointer.Elem()
			}
			if s, ok := inner.Underlying().(*types.Struct); ok {
				l.fields(head, s)
			}
		}
	}
}

// iface names all the methods on one line if users can implement them, so that one more is a break.
func (l *listing) iface(head string, t *types.Interface) {
	var names []string
	for m := range t.Methods() {
		if m.Exported() {
			names = append(names, m.Name())
			l.add("%s interface, %s%s", head, m.Name(), l.signature(m.Signature()))
		}
	}
	if len(names) < t.NumMethods() {
		l.add("%s interface, unexported methods", head)
	} else {
		l.add("%s interface { %s }", head, strings.Join(slices.Sorted(slices.Values(names)), ", "))
	}
	if !t.IsMethodSet() {
		for e := range t.EmbeddedTypes() {
			l.add("%s interface, embedded %s", head, l.spell(e))
		}
	}
}

func (l *listing) typeParams(params *types.TypeParamList) string {
	var each []string
	for p := range params.TypeParams() {
		each = append(each, p.String()+" "+l.spell(p.Constraint()))
	}
	if each == nil {
		return ""
	}
	return "[" + strings.Join(each, ", ") + "]"
}

// signature leaves out the names of the parameters, which are free to change.
func (l *listing) signature(s *types.Signature) string {
	var params, results []string
	for v := range s.Params().Variables() {
		params = append(params, l.spell(v.Type()))
	}
	if last := len(params) - 1; s.Variadic() {
		params[last] = "..." + strings.TrimPrefix(params[last], "[]")
	}
	for v := range s.Results().Variables() {
		results = append(results, l.spell(v.Type()))
	}
	text := "(" + strings.Join(params, ", ") + ")"
	if len(results) > 1 {
		return text + " (" + strings.Join(results, ", ") + ")"
	}
	return strings.TrimSpace(text + " " + strings.Join(results, ""))
}

// spell returns a type with its aliases resolved.
func (l *listing) spell(t types.Type) string {
	switch t := types.Unalias(t).(type) {
	case *types.Pointer:
		return "*" + l.spell(t.Elem())
	case *types.Slice:
		return "[]" + l.spell(t.Elem())
	case *types.Array:
		return fmt.Sprintf("[%d]%s", t.Len(), l.spell(t.Elem()))
	case *types.Map:
		return "map[" + l.spell(t.Key()) + "]" + l.spell(t.Elem())
	case *types.Signature:
		return "func" + l.signature(t)
	case *types.Named:
		return l.spellNamed(t)
	case *types.Union:
		var terms []string
		for term := range t.Terms() {
			terms = append(terms, map[bool]string{true: "~"}[term.Tilde()]+l.spell(term.Type()))
		}
		return strings.Join(terms, " | ")
	case *types.Interface:
		if t.IsImplicit() {
			return l.spell(t.EmbeddedType(0))
		} else if t.Empty() {
			return "any"
		}
	case *types.Basic, *types.TypeParam:
		return t.String()
	}
	l.leaks = append(l.leaks, t.String())
	return t.String()
}

func (l *listing) spellNamed(t *types.Named) string {
	o := t.Obj()
	name := o.Name()
	if o.Pkg() != nil && o.Pkg() != l.pkg {
		name = o.Pkg().Name() + "." + name
	}
	if o.Pkg() != nil && (!o.Exported() || isInternal(o.Pkg().Path())) {
		l.leaks = append(l.leaks, name)
	}
	var args []string
	for arg := range t.TypeArgs().Types() {
		args = append(args, l.spell(arg))
	}
	if args != nil {
		name += "[" + strings.Join(args, ", ") + "]"
	}
	return name
}

func isInternal(path string) bool { return slices.Contains(strings.Split(path, "/"), "internal") }
