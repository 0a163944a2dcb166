//go:build unix

package main

import (
	"io"
	"os"
	"os/exec"
	"strings"
	"syscall"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// TestProcess is the command itself, in a process that another test has started.
func TestProcess(*testing.T) {
	if args := os.Getenv("CORNU_TEST_ARGS"); args != "" {
		os.Args = strings.Fields("cornu " + args)
		main()
	}
}

// process runs the command after some words of shell, with its temporary files in the current folder.
func process(t *testing.T, prelude, args string) *exec.Cmd {
	t.Helper()
	self, err := os.Executable()
	require.NoError(t, err)
	cmd := exec.CommandContext(t.Context(), "sh", "-c", prelude+`exec "$0" -test.run='^TestProcess$'`, self)
	cmd.Env = append(os.Environ(), "CORNU_TEST_ARGS="+args, "TMPDIR=.")
	return cmd
}

func TestASignalLeavesNothingBehind(t *testing.T) {
	files := map[string]string{"out": "old"}
	inFolder(t, files)
	// It is more than a pipe holds and than is kept in memory, so the command is at work and has a spool.
	input := "<a>" + strings.Repeat("<b>"+strings.Repeat(" ", 1000)+"</b>", 6000)
	for _, args := range []string{"validate", "convert --to gml", "repair", "lrs locate --at 1", "topo build"} {
		cmd := process(t, "", args+" -o out -")
		stdin, err := cmd.StdinPipe()
		require.NoError(t, err)
		require.NoError(t, cmd.Start())
		_, err = io.WriteString(stdin, input)
		require.NoError(t, err)
		require.NoError(t, cmd.Process.Signal(syscall.SIGTERM))
		require.EqualError(t, cmd.Wait(), "signal: terminated", args)
		assert.Equal(t, files, folder(t), args)
	}
}

func TestAKilledProcessLeavesNothingBehind(t *testing.T) {
	files := map[string]string{"out": "old"}
	inFolder(t, files)
	probe := createNameless(".")
	if probe == nil {
		t.Skip("this system has no nameless files")
	}
	require.NoError(t, probe.Close())
	cmd := process(t, "", "convert --to wkt -o out -")
	stdin, err := cmd.StdinPipe()
	require.NoError(t, err)
	require.NoError(t, cmd.Start())
	_, err = io.WriteString(stdin, strings.Repeat("POINT (1 2)\n", 50_000)) // more than a pipe holds
	require.NoError(t, err)
	require.NoError(t, cmd.Process.Kill())
	require.EqualError(t, cmd.Wait(), "signal: killed")
	assert.Equal(t, files, folder(t))
}

func TestOutputToAStreamThatIsAFile(t *testing.T) {
	inFolder(t, map[string]string{"log": "first\n", "a.wkt": "POINT (1 2)"})
	require.NoError(t, process(t, "exec >>log; ", "convert --to wkt -o /dev/stdout a.wkt").Run())
	require.NoError(t, process(t, "exec 3>>log; ", "convert --to wkt -o /dev/fd/3 a.wkt").Run())
	assert.Equal(t, "first\nPOINT (1 2)\nPOINT (1 2)\n", folder(t)["log"])
}

func TestEveryCommandWithOutputThatFails(t *testing.T) {
	files := map[string]string{"out": "old", "a.wkt": square, "road.wkt": "LINESTRING (0 0, 9 0)", "hill.xyz": "0 0 0\n9 0 1\n0 9 2\n"}
	inFolder(t, files)
	for _, args := range []string{
		"validate a.wkt", "measure a.wkt", "convert --to gml a.wkt", "repair a.wkt", "relate a.wkt a.wkt", "distance a.wkt a.wkt",
		"overlay union a.wkt a.wkt", "buffer --distance 1 a.wkt", "tin build hill.xyz", "tin sample --point 1,1 hill.xyz",
		"tin contours --levels 1 hill.xyz", "tin volume --level 0 hill.xyz", "topo build a.wkt", "topo check a.wkt",
		"lrs locate --at 1 road.wkt", "lrs project --point 1,1 road.wkt", "rules", "version",
	} {
		said, _ := process(t, "ulimit -f 0; ", args+" -o out").CombinedOutput() // as a full disk, it refuses every write
		assert.Contains(t, string(said), "cannot write out: "+syscall.EFBIG.Error(), args)
		assert.Equal(t, files, folder(t), args)

		reader, closed := io.Pipe()
		reader.CloseWithError(syscall.EPIPE)
		assert.Equal(t, exitPipeClosed, run(t.Context(), strings.Fields(args), nil, closed, io.Discard), args)
	}
}
