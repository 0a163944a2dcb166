package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"github.com/cornu-geo/cornu/internal/rulebook"
	"github.com/cornu-geo/cornu/valid"
)

//go:generate go test -run TestRulesPage -update-rules

func (a *app) rulesCommand() *cobra.Command {
	var example bool
	command := &cobra.Command{
		Use:   "rules [NAME]",
		Short: "Explain the rules, and how to mend what breaks them",
		Long: `Rules lists every rule with its severity in the profile, or explains one. NAME
may also be val3dity's code for the same fault.`,
		Example: `  cornu rules --profile inspire
  cornu rules ring-self-intersection
  cornu rules --example 302 | cornu validate -`,
		Args: cobra.MaximumNArgs(1),
		ValidArgsFunction: func(command *cobra.Command, names []string, typed string) ([]cobra.Completion, cobra.ShellCompDirective) {
			if len(names) > 0 {
				return cobra.NoFileCompletions(command, names, typed)
			}
			return completeRules(command, names, typed)
		},
		RunE: func(command *cobra.Command, names []string) error {
			text, err := a.aboutRules(names, example)
			if err != nil {
				return err
			}
			a.started = true
			return a.writeResults(command.Context(), func(w io.Writer) error {
				_, err := w.Write(text)
				return err
			})
		},
	}
	command.Flags().BoolVar(&example, "example", false, "print a small file that breaks the rule")
	return command
}

func (a *app) aboutRules(names []string, example bool) ([]byte, error) {
	s := styleFor(a.resultWriter())
	switch {
	case len(names) == 0 && example:
		return nil, errors.New("name the rule to give an example of")
	case len(names) == 0:
		return s.ruleList(a.options.profile), nil
	}
	entry, err := rulebook.Find(names[0])
	switch {
	case err != nil:
		return nil, err
	case example:
		return []byte(entry.Example + "\n"), nil
	}
	return s.explanation(entry), nil
}

func (s style) ruleList(profile valid.Profile) (text []byte) {
	for i, chapter := range rulebook.Chapters() {
		if i > 0 {
			text = append(text, '\n')
		}
		text = fmt.Appendf(text, "%s\n", s.paint(bold, chapter.Title))
		for _, e := range chapter.Entries {
			text = fmt.Appendf(text, "  %-24s %s  %s\n", e.Rule, s.severity(cmp.Or(e.Severity(profile), "off"), len(valid.Warning)), e.Summary)
		}
	}
	return text
}

func (s style) explanation(e rulebook.Entry) []byte {
	text := fmt.Appendf(nil, "%s: %s\n", s.paint(bold, string(e.Rule)), e.Summary)
	for _, paragraph := range []string{e.Meaning, "Fix: " + e.Fix, "Severity: " + e.Severities() + "."} {
		text = appendWrapped(append(text, '\n'), paragraph)
	}
	if e.Code != 0 {
		text = fmt.Appendf(text, "In val3dity: %d.\n", e.Code)
	}
	return fmt.Appendf(text, "\nTo see it: cornu rules --example %s | cornu %s -\n", e.Rule, strings.Join(e.Arguments(), " "))
}

func appendWrapped(dst []byte, paragraph string) []byte {
	const width = 80
	start := len(dst)
	for word := range strings.FieldsSeq(strings.ReplaceAll(paragraph, "`", "")) {
		if len(dst)-start+len(word) >= width {
			dst = append(dst, '\n')
			start = len(dst)
		} else if len(dst) > start {
			dst = append(dst, ' ')
		}
		dst = append(dst, word...)
	}
	return append(dst, '\n')
}
