// Release packs the last commit for a release: its source, the command for each platform, and
// their checksums. The same commit, version and Go release always give the same bytes.
//
//	go run ./internal/release -version v1.2.3
//
// See docs/install.md.
package main

import (
	"bytes"
	"crypto/sha256"
	"flag"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
)

const allPlatforms = "darwin/amd64,darwin/arm64,linux/amd64,linux/arm64,windows/amd64,windows/arm64"

var semver = regexp.MustCompile(`^v\d+\.\d+\.\d+(-[0-9A-Za-z.-]+)?$`)

func main() {
	log.SetFlags(0)
	log.SetPrefix("release: ")
	version := flag.String("version", "", "the version, such as v1.2.3")
	folder := flag.String("o", "dist", "the folder to write to, which must be empty or new")
	platforms := flag.String("platforms", allPlatforms, "the platforms to build for")
	flag.Parse()
	if err := release(*version, *folder, strings.Split(*platforms, ",")); err != nil {
		log.Fatal(err)
	}
}

func release(version, folder string, platforms []string) error {
	if !semver.MatchString(version) {
		return fmt.Errorf("-version is %q; it must be like v1.2.3 or v1.2.3-rc.1", version)
	}
	if old, _ := os.ReadDir(folder); len(old) > 0 {
		return fmt.Errorf("%s is not empty", folder)
	}
	scratch, err := os.MkdirTemp("", "cornu-release")
	if err != nil {
		return err
	}
	defer os.RemoveAll(scratch)

	// The binaries are built from what is packed, which shows that it is all there.
	source, err := lastCommit("cornu-" + version)
	if err != nil {
		return err
	}
	tree := filepath.Join(scratch, "source")
	if err := source.unpack(tree); err != nil {
		return err
	}
	bundles := []bundle{source}
	for _, platform := range platforms {
		b, err := build(source, tree, platform, version)
		if err != nil {
			return fmt.Errorf("%s: %w", platform, err)
		}
		bundles = append(bundles, b)
	}
	return publish(folder, bundles)
}

// publish writes the archives, and their checksums in the form of sha256sum.
func publish(folder string, bundles []bundle) error {
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return err
	}
	var sums []byte
	for _, b := range bundles {
		name, data, err := b.pack()
		if err != nil {
			return err
		}
		if err := os.WriteFile(filepath.Join(folder, name), data, 0o666); err != nil {
			return err
		}
		sums = fmt.Appendf(sums, "%x  %s\n", sha256.Sum256(data), name)
	}
	fmt.Printf("%s", sums)
	return os.WriteFile(filepath.Join(folder, "SHA256SUMS"), sums, 0o666)
}

// output runs a command in a folder, with some more of an environment.
func output(folder string, env []string, name string, args ...string) ([]byte, error) {
	command := exec.Command(name, args...)
	var complaint bytes.Buffer
	command.Dir, command.Env, command.Stderr = folder, append(os.Environ(), env...), &complaint
	out, err := command.Output()
	if err != nil {
		return nil, fmt.Errorf("%s %s: %w\n%s", name, args[0], err, bytes.TrimSpace(complaint.Bytes()))
	}
	return out, nil
}
