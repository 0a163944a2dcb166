// Package rulebook explains each rule of package valid. It is the one source of "cornu rules",
// docs/rules.md and the explanations in a report.
package rulebook

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/cornu-geo/cornu/valid"
)

// Entry explains one rule.
type Entry struct {
	Rule valid.Rule
	// Code is val3dity's for the same fault, or 0.
	Code int
	// Summary is a few words. Meaning and Fix are sentences, with code in backquotes.
	Summary, Meaning, Fix string
	// Example is a file that breaks the rule. Its picture is drawn from it.
	Example string
	// Command is what finds the fault in the example, if that is not plain "validate".
	Command string
}

// Chapter is the rules about one subject.
type Chapter struct {
	Title   string
	Entries []Entry
}

// Chapters returns all the rules, in the order of the manual.
func Chapters() []Chapter {
	return []Chapter{
		{"Documents", documentRules()},
		{"Curves and rings", curveRules()},
		{"Polygons", polygonRules()},
		{"Shells", shellRules()},
		{"Solids", solidRules()},
		{"Patches, composites and aggregates", memberRules()},
		{"TINs", tinRules()},
		{"Grids", gridRules()},
		{"Linear referencing", linearRules()},
		{"Topology", topologyRules()},
		{"Between features", coverageRules()},
	}
}

// Entries returns the entries of all the chapters.
func Entries() (entries []Entry) {
	for _, c := range Chapters() {
		entries = append(entries, c.Entries...)
	}
	return entries
}

// Find returns the entry with a name, in any case, or with a code of val3dity. Its error names
// the rules that are spelt like it.
func Find(name string) (Entry, error) {
	spelt := strings.ReplaceAll(strings.ToLower(name), "_", "-")
	var near []string
	for _, e := range Entries() {
		if string(e.Rule) == spelt || e.Code != 0 && strconv.Itoa(e.Code) == name {
			return e, nil
		}
		if spelt != "" && (strings.Contains(string(e.Rule), spelt) || strings.HasPrefix(spelt, string(e.Rule[:len(e.Rule)*2/3]))) {
			near = append(near, string(e.Rule))
		}
	}
	if len(near) > 0 {
		return Entry{}, fmt.Errorf("there is no rule %q, but there is %s", name, strings.Join(near, ", "))
	}
	return Entry{}, fmt.Errorf("there is no rule %q", name)
}

// Arguments returns the arguments of the command that finds the fault in the example, less the file.
func (e Entry) Arguments() []string { return strings.Fields(cmp.Or(e.Command, "validate")) }

// Severity returns that of the rule in a profile, or "" if the profile does not report it.
func (e Entry) Severity(profile valid.Profile) valid.Severity {
	f, _ := profile.Grade(valid.Finding{Rule: e.Rule})
	return f.Severity
}

func profiles() []valid.Profile {
	return []valid.Profile{valid.ISO, valid.OGC, valid.INSPIRE, valid.CityGML, valid.AIXM, valid.S100}
}

// Severities says in words what the rule is in each profile.
func (e Entry) Severities() string {
	var clauses []string
	for _, severity := range []valid.Severity{valid.Error, valid.Warning, ""} {
		var names []string
		for _, p := range slices.DeleteFunc(profiles(), func(p valid.Profile) bool { return e.Severity(p) != severity }) {
			names = append(names, "`"+string(p)+"`")
		}
		if len(names) == len(profiles()) {
			names = []string{"every profile"}
		}
		if len(names) > 0 {
			clauses = append(clauses, fmt.Sprintf("%s in %s", cmp.Or(severity, "not reported"), strings.Join(names, ", ")))
		}
	}
	return strings.Join(clauses, "; ")
}
