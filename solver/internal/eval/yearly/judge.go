// Package yearly gives the true cost of changes to a routing where the search sees only a simplified
// instance. It works out the loads of each year, and a [model.Tally] prices them with their parts.
package yearly

import (
	"slices"

	"trunkline/model"
	"trunkline/solver/internal/graph"
	"trunkline/solver/internal/route"
	"trunkline/solver/internal/tuning"
)

// Judge follows the loads of one routing. Each goroutine needs its own.
type Judge struct {
	graph *graph.Graph // of the simplified instance, whose amounts the flows have
	tally *model.Tally
	years int
	// growth is by demand and year: the traffic for each unit of a flow's amount.
	growth []float64

	lanes   []float64  // by element, direction and year, with nothing failed
	backups [][]backup // by element, the shared ones
	hits    [][]int32  // by demand, the failures that send it over its shared backup

	moves     []move
	touched   []int32
	isTouched graph.Marks
	work      int64

	load, peak, added []float64
	failed            graph.Marks
}

// backup is a shared backup on one element.
type backup struct {
	demand int32
	lanes  [2]bool
}

type move struct {
	demand   int32
	from, to []route.Flow
}

// NewJudge stands on some flows of a simplified instance, and on the tally of their plan in the true one.
func NewJudge(g *graph.Graph, instance *model.Instance, tally *model.Tally, flows [][]route.Flow) *Judge {
	years, elements := instance.Years(), len(g.Curves)
	failures := elements + len(g.RiskGroups)
	j := &Judge{
		graph: g, tally: tally, years: years, lanes: make([]float64, 2*elements*years), backups: make([][]backup, elements), hits: make([][]int32, len(flows)),
		isTouched: graph.NewMarks(elements), load: make([]float64, years), peak: make([]float64, years), added: make([]float64, failures*years), failed: graph.NewMarks(failures),
	}
	for d := range flows {
		for year := range years {
			j.growth = append(j.growth, instance.Requests[d].AmountIn(year+1)/max(g.Requests[d].Amount, 1e-300))
		}
		j.shift(int32(d), flows[d], 1)
	}
	j.End(true)
	return j
}

// Move gives a demand other flows, which must stay as they are until End.
func (j *Judge) Move(demand int32, from, to []route.Flow) {
	j.shift(demand, from, -1)
	j.shift(demand, to, 1)
	j.moves = append(j.moves, move{demand, from, to})
}

// Change returns what the moves add to the cost, or +Inf if they cannot be carried.
func (j *Judge) Change() float64 {
	for _, element := range j.touched {
		at := model.Place{Table: model.LinksTable, Row: int(element)}
		if element >= j.graph.Links {
			at = model.Place{Table: model.SitesTable, Row: int(element - j.graph.Links)}
		}
		j.measure(element)
		j.tally.Set(at, j.load, j.peak)
	}
	j.work += tuning.WorkPerJudgedElement * int64(len(j.touched))
	return j.tally.Change()
}

// End closes a change, and takes it back unless it is to be kept.
func (j *Judge) End(keep bool) {
	for i := 0; i < len(j.moves) && !keep; i++ {
		j.shift(j.moves[i].demand, j.moves[i].to, -1)
		j.shift(j.moves[i].demand, j.moves[i].from, 1)
	}
	j.tally.End(keep)
	j.moves, j.touched = j.moves[:0], j.touched[:0]
	j.isTouched.Clear()
}

// Work is the effort so far, in the units of package tuning.
func (j *Judge) Work() int64 { return j.work }

// shift adds a demand's flows, or with sign -1 takes them away.
func (j *Judge) shift(demand int32, flows []route.Flow, sign float64) {
	g, request := j.graph, &j.graph.Requests[demand]
	for _, flow := range flows {
		shared := flow.Backup && request.Shared
		on := func(element int32, lanes [2]bool) {
			if j.isTouched.Add(element) {
				j.touched = append(j.touched, element)
			}
			switch {
			case !shared:
				j.add(element, lanes, demand, sign*flow.Amount)
			case sign > 0:
				j.backups[element] = append(j.backups[element], backup{demand, lanes})
			default:
				j.backups[element] = slices.DeleteFunc(j.backups[element], func(b backup) bool { return b.demand == demand })
			}
		}
		on(g.Links+int32(request.From), [2]bool{true})
		for _, arc := range flow.Arcs {
			on(arc>>1, [2]bool{!request.OneWay || arc&1 == 0, !request.OneWay || arc&1 == 1})
			on(g.Links+g.Head[arc], [2]bool{true})
		}
		if request.Shared && !flow.Backup && sign > 0 {
			j.listHits(demand, flow.Arcs)
		}
		j.work += int64(len(flow.Arcs) * j.years)
	}
}

func (j *Judge) add(element int32, lanes [2]bool, demand int32, amount float64) {
	const rounding = 1e-9 // a load that is gone must be 0, or it would pay the fixed cost
	for lane, used := range lanes {
		loads := j.lanes[(2*int(element)+lane)*j.years:][:j.years]
		for year := 0; used && year < j.years; year++ {
			change := amount * j.growth[int(demand)*j.years+year]
			loads[year] += change
			if loads[year] < -rounding*change {
				loads[year] = 0
			}
		}
	}
}

// listHits numbers failures like the elements that fail, and then by risk group.
func (j *Judge) listHits(demand int32, working []int32) {
	g, hits := j.graph, j.hits[demand][:0]
	for i, arc := range working {
		hits = append(hits, arc>>1)
		for _, risk := range g.Edges[arc>>1].Risks {
			if failure := g.Links + g.Sites + int32(risk); !slices.Contains(hits, failure) {
				hits = append(hits, failure)
			}
		}
		if i > 0 && g.Requests[demand].Protection == model.SiteProtection {
			hits = append(hits, g.Links+g.Tail(arc))
		}
	}
	j.hits[demand] = hits
}

// measure leaves an element's load and peak load in each year in j.load and j.peak.
func (j *Judge) measure(element int32) {
	clear(j.load)
	clear(j.peak)
	for lane := range 2 {
		normal := j.lanes[(2*int(element)+lane)*j.years:][:j.years]
		for year, load := range normal {
			j.load[year], j.peak[year] = max(j.load[year], load), max(j.peak[year], load)
		}
		j.failed.Clear()
		for _, b := range j.backups[element] {
			if b.lanes[lane] {
				j.addBackup(b.demand, normal)
			}
		}
	}
}

func (j *Judge) addBackup(demand int32, normal []float64) {
	amount, growth := j.graph.Requests[demand].Amount, j.growth[int(demand)*j.years:][:j.years]
	for _, failure := range j.hits[demand] {
		loads := j.added[int(failure)*j.years:][:j.years]
		if j.failed.Add(failure) {
			copy(loads, normal)
		}
		for year := range loads {
			loads[year] += amount * growth[year]
			if loads[year] > j.peak[year] {
				j.peak[year] = loads[year]
			}
		}
	}
	j.work += int64(len(j.hits[demand]) * (2 + j.years) / 5)
}
