package main

import (
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/cornu-geo/cornu/internal/rulebook"
)

// A vocabulary is the value of a flag that takes one of some words.
type vocabulary interface{ choices() []string }

// addCompletions tells the shell what each flag of a command and its subcommands takes: its words,
// a file if its help calls the value FILE, and otherwise nothing that can be completed.
func addCompletions(command *cobra.Command) {
	add := func(f *pflag.Flag) {
		complete := cobra.NoFileCompletions
		value, _ := pflag.UnquoteUsage(f)
		if v, ok := f.Value.(vocabulary); ok {
			complete = completeWords(v.choices(), strings.Contains(value, "="))
		} else if value == "FILE" || f.NoOptDefVal != "" {
			return
		}
		_ = command.RegisterFlagCompletionFunc(f.Name, complete) // one that has a function keeps it
	}
	command.Flags().VisitAll(add)
	command.PersistentFlags().VisitAll(add)
	for _, sub := range command.Commands() {
		addCompletions(sub)
	}
}

// completeWords completes a word, or the key of a pair such as hole=pond.wkt.
func completeWords(words []string, keys bool) cobra.CompletionFunc {
	return func(_ *cobra.Command, _ []string, typed string) (matches []cobra.Completion, _ cobra.ShellCompDirective) {
		directive, suffix := cobra.ShellCompDirectiveNoFileComp, ""
		if keys {
			if strings.Contains(typed, "=") {
				return nil, cobra.ShellCompDirectiveDefault
			}
			directive, suffix = directive|cobra.ShellCompDirectiveNoSpace, "="
		}
		for _, word := range words {
			if strings.HasPrefix(word, typed) {
				matches = append(matches, word+suffix)
			}
		}
		return matches, directive
	}
}

// completeRules completes the last of some names that have commas between them.
func completeRules(_ *cobra.Command, _ []string, typed string) (names []cobra.Completion, _ cobra.ShellCompDirective) {
	before := typed[:strings.LastIndexByte(typed, ',')+1]
	for _, e := range rulebook.Entries() {
		if name := before + string(e.Rule); strings.HasPrefix(name, typed) {
			names = append(names, cobra.CompletionWithDesc(name, e.Summary))
		}
	}
	return names, cobra.ShellCompDirectiveNoFileComp
}
