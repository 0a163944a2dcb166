package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strings"
	"syscall"

	"github.com/spf13/cobra"
)

// The exit statuses. The last two are what a shell reports of a process that
// SIGINT or SIGPIPE has ended.
const (
	exitOK          = 0
	exitInvalid     = 1
	exitTrouble     = 2 // wrong usage, or a file that cannot be read or written
	exitInterrupted = 130
	exitPipeClosed  = 141
)

// run runs the command with the given arguments, and returns its exit status.
func run(ctx context.Context, args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	a := &app{stdin: stdin, stdout: stdout, console: &console{stderr: stderr}}
	root := a.rootCommand()
	root.SetArgs(append([]string{}, args...)) // cobra takes nil to mean os.Args
	root.SetOut(stdout)
	root.SetErr(stderr)
	command, err := root.ExecuteContextC(ctx)
	switch {
	case ctx.Err() != nil:
		return exitInterrupted
	case errors.Is(err, syscall.EPIPE):
		return exitPipeClosed
	case err == nil:
		return a.status
	case a.started:
		a.console.say(explain(err))
	default:
		fmt.Fprintf(stderr, "cornu: %s\nRun '%s --help' for usage.\n", strings.TrimSpace(err.Error()), command.CommandPath())
	}
	return exitTrouble
}

func (a *app) rootCommand() *cobra.Command {
	var askedVersion bool
	root := &cobra.Command{
		Use:   "cornu",
		Short: "Validate, measure and convert geometry on its true curves",
		Long: `Cornu validates, measures, converts and computes with geometry on its true curves.

A FILE is a file, a folder, or - for standard input. Its format is found from
its content: GML of any version, WKT, EWKT, WKB or its hex, or GeoJSON, plain or
inside gzip or zip.

Exit status: 0 if all is well, 1 if validate found an error, 2 for wrong usage
or an input that cannot be read.`,
		Example: `  cornu validate parcels.gml
  cornu measure --format csv -o areas.csv delivery.zip`,
		PersistentPreRunE: func(command *cobra.Command, _ []string) error {
			if command.HasParent() && command.Parent().Name() == "completion" && !a.options.toStdout() {
				return errors.New("the script goes to standard output: redirect that, instead of -o")
			}
			formatFromOutput(command, a.options.output)
			return nil
		},
		SilenceErrors: true,
		SilenceUsage:  true,
		RunE: func(command *cobra.Command, _ []string) error {
			if askedVersion {
				return a.printVersion(command.Context(), "text")
			}
			return errors.New("name a command, such as validate or measure")
		},
	}
	a.options.register(root)
	// Cobra's own flag needs a template, for which the linker keeps every method of every type.
	root.Flags().BoolVar(&askedVersion, "version", false, "print the version")
	root.AddCommand(
		a.validateCommand(), a.rulesCommand(), a.repairCommand(), a.measureCommand(), a.convertCommand(),
		a.relateCommand(), a.distanceCommand(), a.overlayCommand(), a.bufferCommand(),
		a.tinCommand(), a.topoCommand(), a.lrsCommand(), a.versionCommand(),
	)
	addCompletions(root)
	return root
}

// needFiles refuses an empty list of files, which is more often a slip than a
// wish to wait for standard input.
func needFiles(_ *cobra.Command, args []string) error {
	if len(args) == 0 {
		return errors.New("name a file or a folder, or - for standard input")
	}
	return nil
}
