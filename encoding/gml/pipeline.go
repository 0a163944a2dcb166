package gml

import (
	"cmp"
	"context"
	"errors"
	"io"
	"iter"
	"runtime"
	"slices"
	"sync"

	"github.com/cornu-geo/cornu/internal/xmlscan"
)

// maxJobs is far more workers than one scanner can keep busy.
const maxJobs = 256

// Map yields fn of each feature in document order, with errors as in [Decoder.Features].
//
// It calls fn on the decoder's workers, several at once and some way ahead of the loop, so work
// such as validation uses all cores. No call is running or starts after the loop has ended,
// although a Read of the input that was blocked may return later.
func Map[T any](ctx context.Context, d *Decoder, fn func(*Feature) T) iter.Seq2[T, error] {
	return mapBatches(ctx, d, stages[T]{apply: func(b *reading) []T {
		results := make([]T, 0, len(b.features))
		for _, f := range b.features {
			if b.r.ctx.Err() != nil {
				break
			}
			if f.isWorthTelling() {
				results = append(results, fn(f))
			}
		}
		return results
	}})
}

// A reading is a batch that has been read. It is good until the worker takes its next.
type reading struct {
	r        *reader
	tree     xmlscan.Tree
	units    []unit
	features []*Feature // one for each unit
}

// stages is what a pipeline does besides reading. Only apply must be set.
type stages[T any] struct {
	opened      func(*document)
	keepSources bool
	inTurn      func(*reading) // runs on one batch at a time, in document order
	apply       func(*reading) []T
}

func mapBatches[T any](ctx context.Context, d *Decoder, s stages[T]) iter.Seq2[T, error] {
	return func(yield func(T, error) bool) {
		var zero T
		d.opts.copied = s.keepSources
		doc, text, err := d.start()
		if err != nil {
			yield(zero, err)
			return
		}
		if s.opened != nil {
			s.opened(doc)
		}
		p := startPipeline(ctx, d, doc, text, s)
		defer p.stop()
		for {
			b, err := p.next()
			if err != nil {
				yield(zero, err)
				return
			}
			for _, result := range b.results {
				if !yield(result, nil) {
					return
				}
			}
			if err := cmp.Or(b.overrun, b.err); err != nil {
				if !errors.Is(err, io.EOF) {
					yield(zero, err)
				}
				return
			}
		}
	}
}

// A pipeline runs workers that each take a batch through every step, so that its bytes stay in
// one cache. Scanning and the ledger are done in turn, and the rest in parallel.
type pipeline[T any] struct {
	ctx    context.Context
	cancel context.CancelFunc
	doc    *document
	stages[T]

	scanning sync.Mutex
	framer   *framer       // nil after the last batch
	settled  chan struct{} // of the batch taken last

	ledger    ledger
	expansion *expansion
	calling   sync.RWMutex   // read-locked while apply runs
	queue     chan *batch[T] // in document order; its capacity bounds the memory in use
	workers   sync.WaitGroup
	drained   bool // the last batch has left the queue
}

type batch[T any] struct {
	turn    <-chan struct{} // closed when the batch before has been through the ledger
	settled chan struct{}
	done    chan struct{}
	results []T
	err     error // what follows the results; io.EOF after the last
	overrun error // of the limit on expansion, which ends the results before that
}

func startPipeline[T any](ctx context.Context, d *Decoder, doc *document, text io.Reader, s stages[T]) *pipeline[T] {
	jobs := min(d.opts.Jobs, maxJobs)
	if jobs <= 0 {
		jobs = runtime.GOMAXPROCS(0)
	}
	p := &pipeline[T]{
		doc: doc, stages: s, framer: newFramer(doc, text, d.batchSize), expansion: newExpansion(&doc.limits),
		settled: make(chan struct{}), queue: make(chan *batch[T], 2*jobs+2),
	}
	close(p.settled)
	p.ctx, p.cancel = context.WithCancel(ctx)
	for range jobs {
		p.workers.Go(func() { p.work(newReader(p.ctx, doc, &d.opts)) })
	}
	return p
}

func (p *pipeline[T]) work(r *reader) {
	in := &reading{r: r}
	for {
		var b *batch[T]
		if b, in.units = p.take(&in.tree, in.units[:0]); b == nil {
			return
		}
		b.overrun = p.read(in, b.turn)
		if p.ledger.settle(r, in.features); p.inTurn != nil {
			p.inTurn(in)
		}
		close(b.settled)
		p.calling.RLock()
		if b.overrun == nil || !p.keepSources { // a batch is rewritten whole or not at all
			b.results = p.apply(in)
		}
		p.calling.RUnlock()
		close(b.done)
	}
}

// read builds the features of a batch, and waits for its turn. With an error they are only those
// before it.
func (p *pipeline[T]) read(in *reading, turn <-chan struct{}) error {
	r := in.r
	in.features, r.uses, r.ids, r.extents = in.features[:0], r.uses[:0], r.ids[:0], r.extents[:0]
	if p.keepSources {
		r.sources = newSources()
	}
	r.rereads = rereads{total: p.expansion, turn: turn, unsettled: r.rereads.unsettled}
	for i := 0; i < len(in.units) && r.rereads.err == nil; i++ {
		in.features = append(in.features, r.readUnit(&in.units[i]))
	}
	r.rereads.settle()
	if r.rereads.total = nil; r.rereads.err != nil { // the total now passes to the next batch
		before, _ := slices.BinarySearchFunc(in.units, p.expansion.cut, func(u unit, cut int64) int { return cmp.Compare(u.Offset(), cut) })
		in.features = in.features[:before]
	}
	return r.rereads.err
}

// take scans the next batch into tree and queues it. It returns nil when there is none.
func (p *pipeline[T]) take(tree *xmlscan.Tree, units []unit) (*batch[T], []unit) {
	p.scanning.Lock()
	defer p.scanning.Unlock()
	if p.framer == nil || p.ctx.Err() != nil {
		return nil, nil
	}
	b := &batch[T]{turn: p.settled, settled: make(chan struct{}), done: make(chan struct{})}
	p.settled = b.settled
	if units, b.err = p.framer.next(tree, units); b.err != nil {
		p.framer = nil
	}
	select {
	case p.queue <- b:
		return b, units
	case <-p.ctx.Done():
		return nil, nil
	}
}

// next waits for the next batch to be done. A batch that the end of the context may have cut
// short is never returned.
func (p *pipeline[T]) next() (*batch[T], error) {
	var b *batch[T]
	select {
	case b = <-p.queue:
		select {
		case <-b.done:
			p.drained = b.err != nil
		case <-p.ctx.Done():
		}
	case <-p.ctx.Done():
	}
	return b, p.ctx.Err()
}

// stop ends the work. Before the end of the input a worker may be blocked in a Read, which
// nothing can interrupt, so only the calls of apply are waited for.
func (p *pipeline[T]) stop() {
	p.cancel()
	release := func() {
		p.workers.Wait()
		_ = p.doc.close() // only a scratch copy is closed
	}
	if p.drained {
		release()
		return
	}
	p.calling.Lock()
	defer p.calling.Unlock()
	go release()
}
