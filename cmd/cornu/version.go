package main

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"runtime"
	"runtime/debug"

	"github.com/spf13/cobra"
)

// version is set for a release, by -ldflags "-X main.version=v1.2.3".
var version string

// A build says what the running program was made from. What is not known is empty.
type build struct {
	version, commit string
	modified        bool // the clone had changes that were not committed
}

func thisBuild() build {
	info, _ := debug.ReadBuildInfo()
	return buildOf(version, cmp.Or(info, &debug.BuildInfo{}))
}

// buildOf prefers a given version to the module's. The go command records that for "go install"
// and, as a tag or a pseudo-version, for a build in a clone.
func buildOf(given string, info *debug.BuildInfo) build {
	b := build{version: cmp.Or(given, info.Main.Version)}
	if b.version == "" || b.version == "(devel)" {
		b.version = "devel"
	}
	for _, setting := range info.Settings {
		switch setting.Key {
		case "vcs.revision":
			b.commit = setting.Value
		case "vcs.modified":
			b.modified = setting.Value == "true"
		}
	}
	return b
}

const platform = runtime.GOOS + "/" + runtime.GOARCH

func (b build) text() string {
	source := ""
	if b.commit != "" {
		source = fmt.Sprintf("commit %.12s, ", b.commit)
	}
	if b.modified {
		source += "modified, "
	}
	return fmt.Sprintf("cornu %s (%s%s, %s)\n", b.version, source, runtime.Version(), platform)
}

func (b build) json() []byte {
	j := jsonText(nil).begin().key("version").text(b.version)
	if b.commit != "" {
		j = j.key("commit").text(b.commit).key("modified").boolean(b.modified)
	}
	return j.key("go").text(runtime.Version()).key("platform").text(platform).endLine()
}

func (a *app) versionCommand() *cobra.Command {
	var format string
	command := &cobra.Command{
		Use:               "version",
		Short:             "Print the version, and what it was built from",
		Args:              cobra.NoArgs,
		ValidArgsFunction: cobra.NoFileCompletions,
		RunE: func(command *cobra.Command, _ []string) error {
			return a.printVersion(command.Context(), format)
		},
	}
	command.Flags().Var(newChoice(&format, "text", "json"), "format", "form of the result")
	return command
}

func (a *app) printVersion(ctx context.Context, format string) error {
	text := []byte(thisBuild().text())
	if format == "json" {
		text = thisBuild().json()
	}
	a.started = true
	return a.writeResults(ctx, func(w io.Writer) error {
		_, err := w.Write(text)
		return err
	})
}
