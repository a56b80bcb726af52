package networkview

import "trunkline/app/internal/drawing"

// Locks keep a slip of the mouse from moving a site, which would change lengths and prices.
// Coordinates that were typed, imported or located are locked. Those that the mouse gave are not.
type Locks struct {
	scene *drawing.Scene
	// open goes by coordinates, so that it holds through renaming and undoing, and typing others locks them again.
	open    map[drawing.Move]bool
	allOpen bool
}

func (l *Locks) reset() { l.open, l.allOpen = map[drawing.Move]bool{}, false }

// On reports whether any site is locked unless it is unlocked by itself.
func (l *Locks) On() bool { return !l.allOpen }

// SetOn locks every site that has coordinates, or unlocks all.
func (l *Locks) SetOn(on bool) {
	l.reset()
	l.allOpen = !on
}

// Locked returns those of some sites that cannot be dragged.
func (l *Locks) Locked(sites []int) (locked []int) {
	for _, place := range l.scene.Mover().Places(sites) {
		if !l.allOpen && !l.open[coordinatesOf(place)] {
			locked = append(locked, place.Row)
		}
	}
	return locked
}

// Unlock lets some sites be dragged.
func (l *Locks) Unlock(sites []int) { l.allow(l.scene.Mover().Places(sites)) }

func (l *Locks) allow(moves drawing.Moves) {
	for _, move := range moves {
		l.open[coordinatesOf(move)] = true
	}
}

func coordinatesOf(move drawing.Move) drawing.Move {
	move.Row = 0
	return move
}
