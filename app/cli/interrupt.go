package cli

import (
	"context"
	"errors"
	"os"
	"os/signal"
	"syscall"

	"trunkline/importers"
)

var errStopped = failed(errors.New("stopped before there was a plan, so nothing was written"))

// interruptible returns a context that Ctrl-C cancels. A second Ctrl-C ends the program at once.
func interruptible(ctx context.Context) (context.Context, context.CancelFunc) {
	ctx, stop := signal.NotifyContext(ctx, os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, stop)
	return ctx, stop
}

// readUnlessStopped reads the inputs. Reading cannot be broken off, so it is left
// behind if ctx is cancelled.
func readUnlessStopped(ctx context.Context, reading *inputFlags, inputs []string) (*importers.Result, error) {
	var input *importers.Result
	var err error
	done := make(chan struct{})
	go func() {
		defer close(done)
		input, err = reading.read(inputs)
	}()
	select {
	case <-done:
	case <-ctx.Done():
		if errors.Is(ctx.Err(), context.Canceled) {
			return nil, errStopped
		}
		<-done
	}
	return input, err
}
