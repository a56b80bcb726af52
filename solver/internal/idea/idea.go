// Package idea names the optional parts of the search and the bound, so that a
// benchmark can switch each off and show what it is worth.
package idea

// Set is some of the ideas.
type Set uint

// The ideas.
const (
	Trend       Set = 1 << iota // settle the layout under smooth costs
	Ramps                       // spread each step's jump over part of the step
	Pressure                    // steepen the ramps that loads stay on
	Regions                     // lift only the stretch of a path near one link
	Bundles                     // move paths with the same ends as one
	StepDrops                   // lift just enough to drop a step
	Foresight                   // price small demands as part of a large one
	Thrift                      // charge a little for spare capacity
	Annealing                   // accept dearer plans
	Cycles                      // anneal many times where one run is soon done
	Distortion                  // misprice the first part of a cycle
	Following                   // searchers that fall behind copy the leader
	Trees                       // search Steiner trees directly
	DualAscent                  // bound fixed costs by a Steiner tree
	Relaxation                  // relax flow conservation
	RoundedCuts                 // add cut inequalities to that
	Branching                   // branch on steps
)

// Has reports whether an idea is in the set.
func (s Set) Has(one Set) bool { return s&one != 0 }
