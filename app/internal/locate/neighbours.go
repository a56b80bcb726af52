package locate

import (
	"trunkline/app/internal/document/naming"
	"trunkline/model"
)

// neighbour is another site, and the typed length of the link to it if there is one.
type neighbour struct {
	row    int
	length model.Optional
}

// graph has the sites that each is linked to.
type graph [][]neighbour

func graphOf(n *model.Network) graph {
	rows, g := naming.Index(n, model.SitesTable), make(graph, len(n.Sites))
	for i := range n.Links {
		link := &n.Links[i]
		from, hasFrom := rows[link.From]
		to, hasTo := rows[link.To]
		if hasFrom && hasTo {
			g[from] = append(g[from], neighbour{to, link.Length})
			g[to] = append(g[to], neighbour{from, link.Length})
		}
	}
	return g
}

// neighbours returns, for each site with candidates, the nearest sites that can tell
// where it is. Another site of the same city cannot, and neither can one with no place.
func (g graph) neighbours(candidates [][]candidate) [][]neighbour {
	neighbours := make([][]neighbour, len(g))
	for row, own := range candidates {
		if len(own) > 0 {
			neighbours[row] = g.nearest(row, mostNeighbours, false, func(other int) bool {
				theirs := candidates[other]
				return len(theirs) > 0 && (theirs[0].given || theirs[0].place != own[0].place)
			})
		}
	}
	return neighbours
}

// nearest searches breadth first for the most sites that tell, and goes on past those only if beyond
// is set. Where links lead to none, the next rows stand in.
func (g graph) nearest(row, most int, beyond bool, tells func(row int) bool) (found []neighbour) {
	seen := map[int]bool{row: true}
	for queue := []int{row}; len(queue) > 0 && len(found) < most; queue = queue[1:] {
		for _, next := range g[queue[0]] {
			if seen[next.row] {
				continue
			}
			seen[next.row] = true
			if queue[0] != row {
				next.length = model.Optional{}
			}
			if tells(next.row) {
				found = append(found, next)
			}
			if beyond || !tells(next.row) {
				queue = append(queue, next.row)
			}
		}
	}
	for step, alone := 1, len(found) == 0; alone && step < len(g) && len(found) < most; step++ {
		if other := (row + step) % len(g); tells(other) {
			found = append(found, neighbour{row: other})
		}
	}
	return found[:min(len(found), most)]
}
