package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"time"

	"github.com/cornu-geo/cornu/bench/harness"
)

// workerDir is the environment variable that tells this program to be a worker, and where.
const workerDir = "CORNU_BENCH_WORKER"

// grace is the time that an interrupted worker has to stop its own programs.
const grace = 3 * time.Second

func workerFile(dir string) string { return filepath.Join(dir, "record.json") }

// supervise runs a benchmark in a process of its own, so that a crash or a hang costs only the rows
// that it had not finished. An interrupt leaves its earlier results as they were.
func (s settings) supervise(ctx context.Context, b benchmark) error {
	self, err := os.Executable()
	if err != nil {
		return err
	}
	dir, err := os.MkdirTemp("", "cornu-bench-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(dir)
	fmt.Fprintf(os.Stderr, "%-10s ", b.name)
	limited, cancel := context.WithTimeout(ctx, s.limit)
	defer cancel()
	worker, start := exec.CommandContext(limited, self, "-scale", fmt.Sprint(s.scale), b.name), time.Now()
	worker.Env, worker.Stderr = append(os.Environ(), workerDir+"="+dir), os.Stderr
	worker.Cancel, worker.WaitDelay = func() error { return worker.Process.Signal(os.Interrupt) }, grace
	trouble := worker.Run()
	fmt.Fprintf(os.Stderr, " %.0f s\n", time.Since(start).Seconds())
	r, _, err := harness.Load(workerFile(dir))
	if err = errors.Join(err, ctx.Err()); err != nil {
		return err
	}
	r.Benchmark, r.Machine, r.Scale = b.name, harness.Machine(), s.scale
	if limited.Err() != nil {
		r.Failure = fmt.Sprint("stopped after ", s.limit)
	} else if trouble != nil {
		r.Failure = trouble.Error()
	}
	return r.Save(s.file(b))
}

// work runs a benchmark in this process, and saves its record after every row.
func (s settings) work(ctx context.Context, b benchmark, dir string) (err error) {
	session := &harness.Session{Record: harness.Record{Scale: s.scale}, Dir: dir, Cache: s.cache}
	session.Changed = func(r harness.Record) {
		if ctx.Err() == nil {
			fmt.Fprint(os.Stderr, ".")
			err = errors.Join(err, r.Save(workerFile(dir)))
		}
	}
	if failure := b.run(ctx, session); failure != nil {
		session.Failure = failure.Error()
		session.Changed(session.Record)
	}
	return err
}
