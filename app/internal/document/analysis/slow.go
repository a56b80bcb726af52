package analysis

import "sync"

// Slow is a result that takes seconds on a large network. It is worked out once, on a goroutine of its own, when first asked for.
type Slow[Result any] struct {
	start  func()
	done   chan struct{}
	result Result
}

// NewSlow returns the result of work, which may read only what no one changes.
func NewSlow[Result any](work func() Result) *Slow[Result] {
	s := &Slow[Result]{done: make(chan struct{})}
	s.start = sync.OnceFunc(func() {
		go func() {
			defer close(s.done)
			s.result = work()
		}()
	})
	return s
}

// Done returns a channel that is closed once the result is known.
func (s *Slow[Result]) Done() <-chan struct{} {
	s.start()
	return s.done
}

// Wait returns the result, however long that takes.
func (s *Slow[Result]) Wait() Result {
	<-s.Done()
	return s.result
}
