// Package routetest gives tests a plan to start from.
package routetest

import (
	"trunkline/solver/internal/graph"
	"trunkline/solver/internal/route"
)

// Shortest routes each demand by length, whatever its rules.
func Shortest(g *graph.Graph) [][]route.Flow {
	finder, flows := graph.NewFinder(g), make([][]route.Flow, len(g.Requests))
	for d, request := range g.Requests {
		arcs, _ := finder.Shortest(int32(request.From), int32(request.To), g.Km, nil)
		flows[d] = []route.Flow{{Arcs: arcs, Amount: request.Amount}}
	}
	return flows
}
