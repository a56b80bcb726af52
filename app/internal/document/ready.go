package document

import "time"

// briefWait is how long the window waits for slow work. A small network's results come sooner, and so never flicker.
var briefWait = 30 * time.Millisecond

// Ready reports whether the work that closes done has ended. If not, WorkEnded follows when it has. Without Post, it waits.
func (d *Document) Ready(done <-chan struct{}) bool {
	switch {
	case d.Post == nil:
		<-done
		return true
	case d.awaited[done]:
		return false
	}
	select {
	case <-done:
		return true
	case <-time.After(briefWait):
	}
	d.awaited[done] = true
	post := d.Post
	go func() {
		<-done
		post(func() {
			delete(d.awaited, done)
			d.notify(WorkEnded)
		})
	}()
	return false
}
