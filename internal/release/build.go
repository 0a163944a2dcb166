package main

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

// build returns the command for a platform, with the manual and the licences. The source has been
// unpacked in tree.
func build(source bundle, tree, platform, version string) (bundle, error) {
	system, machine, _ := strings.Cut(platform, "/")
	b := bundle{name: source.name + "-" + system + "-" + machine, time: source.time, zip: system == "windows"}
	name := "cornu"
	if system == "windows" {
		name += ".exe"
	}
	// No setting of the builder's may reach the binary. An empty GOFLAGS would let "go env -w" in.
	env := []string{
		"GOOS=" + system, "GOARCH=" + machine, "GOAMD64=v1", "GOARM64=v8.0", "CGO_ENABLED=0",
		"GOFLAGS=-mod=readonly", "GOEXPERIMENT=", "GOFIPS140=off", "GOWORK=off",
	}
	path := filepath.Join(tree, "..", b.name)
	if _, err := output(tree, env, "go", "build", "-trimpath", "-buildvcs=false", "-ldflags=-s -w -X main.version="+version, "-o", path, "./cmd/cornu"); err != nil {
		return b, err
	}
	binary, err := os.ReadFile(path)
	if err != nil {
		return b, err
	}
	others, err := otherLicences(tree, env)
	if err != nil {
		return b, err
	}
	b.files = []file{{name, binary, true}, {"LICENSES-OF-DEPENDENCIES", others, false}}
	for _, f := range source.files {
		if f.name == "LICENSE" || f.name == "README.md" || strings.HasPrefix(f.name, "docs/") && !strings.HasSuffix(f.name, ".go") {
			b.files = append(b.files, f)
		}
	}
	return b, nil
}

var licenceName = regexp.MustCompile(`(?i)^(licen[cs]e|copying|notice|patents)`)

// otherLicences returns the licences of Go and of each module that is linked into the command.
func otherLicences(tree string, env []string) (text []byte, err error) {
	list, err := output(tree, env, "go", "list", "-deps", "-f", `{{with .Module}}{{if not .Main}}{{.Path}} {{.Version}}={{.Dir}}{{end}}{{else}}Go={{.Root}}{{end}}`, "./cmd/cornu")
	if err != nil {
		return nil, err
	}
	for _, line := range slices.Compact(slices.Sorted(strings.Lines(string(list)))) {
		module, folder, _ := strings.Cut(strings.TrimSpace(line), "=")
		entries, err := os.ReadDir(folder)
		if err != nil {
			return nil, err
		}
		entries = slices.DeleteFunc(entries, func(e fs.DirEntry) bool { return e.IsDir() || !licenceName.MatchString(e.Name()) })
		if len(entries) == 0 {
			return nil, fmt.Errorf("%s has no licence in %s", module, folder)
		}
		for _, e := range entries {
			licence, err := os.ReadFile(filepath.Join(folder, e.Name()))
			if err != nil {
				return nil, err
			}
			text = fmt.Appendf(text, "==== %s: %s\n\n%s\n", module, e.Name(), licence)
		}
	}
	return text, nil
}
