package overflow

import (
	"math"
	"math/rand/v2"

	"trunkline/solver/internal/pace"
	"trunkline/solver/internal/quick"
	"trunkline/solver/internal/tuning"
)

// worker runs one annealing cycle after another.
type worker struct {
	*mover
	best     record
	cycle    pace.Cycle
	cycles   int
	schedule schedule
	loaded   []int32 // links
}

// schedule is the course of one cycle.
type schedule struct {
	from                             float64 // the phase at which it begins
	temperature, overflow, smoothing float64 // factors on the usual ones
	steepening                       float64
}

func newWorker(p *problem, random *rand.Rand, first [][]part) *worker {
	w := &worker{mover: newMover(p, random)}
	w.load(first)
	w.reshape(0, 1)
	w.best = record{first, w.cost}
	if w.overloaded > 0 {
		w.best.cost = math.Inf(1)
	}
	return w
}

// advance anneals until the round is over. Shared is the best plan of all workers.
func (w *worker) advance(round *pace.Round, shared record) {
	for !round.Over(w.work) {
		phase := round.Phase(w.cycle, w.work)
		if phase < 1 || w.cycles > 0 && w.cycle.Last() {
			w.sweep(w.schedule.from + phase*(1-w.schedule.from))
		} else {
			w.nextCycle(round, shared)
		}
	}
}

// nextCycle begins a hot cycle, or one that takes the best plan through the cooler part again.
// No one schedule suits all networks, so each varies.
func (w *worker) nextCycle(round *pace.Round, shared record) {
	vary := func(orders tuning.Range) float64 { return math.Exp2(orders.Low + orders.Span*w.random.Float64()) }
	from := w.best
	if shared.beats(&from) {
		from = shared
	}
	if w.cycles == 0 {
		w.schedule = schedule{temperature: 1, overflow: 1, smoothing: 1, steepening: 1}
		w.cycle = round.CycleUntil(w.work, int64(w.cycleWork()), w.profile.Share)
	} else {
		w.schedule = schedule{
			temperature: vary(tuning.OverflowTemperatureOrders), overflow: vary(tuning.OverflowPriceOrders),
			smoothing: vary(tuning.OverflowSmoothingOrders), steepening: vary(tuning.OverflowSteepeningOrders),
		}
		if w.chance(tuning.OverflowAgainChance) {
			w.schedule.from = 0.5
		}
		w.cycle, _ = round.NextCycle(w.cycle, w.work, int64(w.cycleWork()*(1-w.schedule.from)), w.profile.Share)
	}
	w.cycles++
	w.load(from.parts)
	for i := range w.steepness {
		w.steepness[i] = 1
	}
}

func during(f tuning.Fall, phase float64) float64 { return f.First * math.Pow(f.Last/f.First, phase) }

// sweep shapes the surrogate cost for a phase of the cycle, and tries a few moves for each loaded link.
func (w *worker) sweep(phase float64) {
	s, jumps := &w.schedule, 0.0
	w.loaded = w.loaded[:0]
	for link := range w.Links {
		if len(w.users[link]) > 0 {
			w.loaded, jumps = append(w.loaded, link), jumps+w.tariffs[link].jump
		}
	}
	if phase > tuning.OverflowSteepensFrom {
		w.steepen(w.profile.Steepening * s.steepening)
	}
	const mostSmoothing = 0.9
	late := max(0, 1-(1-phase)/tuning.OverflowClosing)
	w.reshape(min(mostSmoothing, s.smoothing*during(w.profile.Smoothing, phase))*(1-0.9*late), s.overflow*during(w.profile.Overflow, phase)*(1+10*late*late))
	temperature := s.temperature * during(w.profile.Temperature, phase) * jumps / float64(len(w.loaded)) * (1 - late)
	for range tuning.OverflowMovesPerLink * len(w.loaded) {
		if link := w.loaded[w.random.IntN(len(w.loaded))]; len(w.users[link]) > 0 {
			w.try(link, temperature*w.random.ExpFloat64())
			if now := (record{cost: w.cost}); w.overloaded == 0 && now.beats(&w.best) {
				w.best = record{w.snapshot(), w.cost}
			}
		}
	}
}

// steepen makes an overflow that stays dearer, until it is pushed elsewhere or paid for. The others ease again.
func (w *worker) steepen(by float64) {
	const most = 1e6
	for i := range w.elements {
		if e := &w.elements[i]; e.load() > e.room*margin {
			w.steepness[i] = quick.Min(most, w.steepness[i]*(1+by))
		} else {
			w.steepness[i] -= (w.steepness[i] - 1) * w.profile.Easing
		}
	}
}
