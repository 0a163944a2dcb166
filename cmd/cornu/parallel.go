package main

import (
	"context"
	"iter"
)

// mapBatches yields fn of each item in order, and last the error that came with
// a batch. It calls fn on up to jobs batches at once, while it takes the next.
func mapBatches[In, Out any](ctx context.Context, jobs int, batches iter.Seq2[[]In, error], fn func(In) Out) iter.Seq2[Out, error] {
	return func(yield func(Out, error) bool) {
		var pending []chan []Out // oldest first
		// deliver yields results until no more than keep batches are at work.
		deliver := func(keep int) bool {
			for ; len(pending) > keep; pending = pending[1:] {
				for _, result := range <-pending[0] {
					if err := ctx.Err(); !yield(result, err) || err != nil {
						return false
					}
				}
			}
			return true
		}
		for batch, err := range batches {
			done := make(chan []Out, 1)
			pending = append(pending, done)
			go func() {
				results := make([]Out, len(batch))
				for i, item := range batch {
					results[i] = fn(item)
				}
				done <- results
			}()
			if err != nil {
				if deliver(0) {
					var none Out
					yield(none, err)
				}
				return
			}
			if !deliver(jobs - 1) {
				return
			}
		}
		deliver(0)
	}
}
