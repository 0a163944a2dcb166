package rulebook

import "fmt"

const preface = `# Rules

<!-- Made from internal/rulebook by "go generate ./cmd/cornu". -->

Each finding names one of these rules. ` + "`cornu rules NAME`" + ` prints the same explanation, and
` + "`cornu rules --example NAME`" + ` the file that its picture was drawn from. In a picture the red ring is the place
that the finding gives, and red faces and lines are those that it names. A fault in how a file is written
has no place, and its picture shows only what could be built.

[Validation](validation.md) has the tolerances and the profiles.
`

// Markdown returns docs/rules.md. It expects each picture at rules/NAME.svg.
func Markdown() []byte {
	text := []byte(preface + "\n| rule | fault | val3dity |\n|---|---|---|\n")
	for _, e := range Entries() {
		text = fmt.Appendf(text, "| [`%s`](#%[1]s) | %s |", e.Rule, e.Summary)
		if e.Code != 0 {
			text = fmt.Appendf(text, " %d", e.Code)
		}
		text = append(text, " |\n"...)
	}
	for _, c := range Chapters() {
		text = fmt.Appendf(text, "\n## %s\n", c.Title)
		for _, e := range c.Entries {
			text = fmt.Appendf(text, "\n### %s\n\n![%s](rules/%[1]s.svg)\n\n%[3]s\n\n- **Fix:** %s\n- **Severity:** %s.\n",
				e.Rule, e.Summary, e.Meaning, e.Fix, e.Severities())
			if e.Code != 0 {
				text = fmt.Appendf(text, "- **val3dity:** %d.\n", e.Code)
			}
		}
	}
	return text
}
