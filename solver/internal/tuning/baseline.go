package tuning

// The first plan.
const (
	// From these sizes on, a contraction hierarchy is quicker than A*.
	HierarchySites          = 1500
	HierarchyDemandsPerLink = 1
	HierarchyWorkDivisor    = 10 // of demands times sites: about what A* would take

	LargestBaselineBatch = 4096 // demands
)
