package locate

import (
	"slices"

	"trunkline/app/internal/document/naming"
	"trunkline/model"
)

// neighboursOf returns, for each site with candidates, the nearest sites along its links that
// can tell where it is. Another site of the same city cannot, and neither can one with no
// place, so the search goes on through those. Where links lead to none, the next rows stand in.
func neighboursOf(n *model.Network, candidates [][]candidate) [][]neighbour {
	rows, linked := naming.Index(n, model.SitesTable), make([][]neighbour, len(n.Sites))
	for i := range n.Links {
		link := &n.Links[i]
		from, hasFrom := rows[link.From]
		to, hasTo := rows[link.To]
		if hasFrom && hasTo {
			linked[from] = append(linked[from], neighbour{to, link.Length})
			linked[to] = append(linked[to], neighbour{from, link.Length})
		}
	}
	neighbours := make([][]neighbour, len(n.Sites))
	for row, own := range candidates {
		if len(own) == 0 {
			continue
		}
		tells := func(other int) bool {
			theirs := candidates[other]
			return other != row && len(theirs) > 0 && (theirs[0].given || theirs[0].place != own[0].place)
		}
		found := nearestLinked(linked, row, tells)
		for step, alone := 1, len(found) == 0; alone && step < len(n.Sites) && len(found) < mostNeighbours; step++ {
			if other := (row + step) % len(n.Sites); tells(other) {
				found = append(found, neighbour{row: other})
			}
		}
		neighbours[row] = found
	}
	return neighbours
}

// nearestLinked searches breadth first, and not beyond a site that tells.
func nearestLinked(linked [][]neighbour, row int, tells func(row int) bool) (found []neighbour) {
	seen := map[int]bool{row: true}
	for queue := []int{row}; len(queue) > 0 && len(found) < mostNeighbours; queue = queue[1:] {
		for _, next := range linked[queue[0]] {
			switch {
			case seen[next.row]:
			case !tells(next.row):
				queue = append(queue, next.row)
			case queue[0] == row:
				found = append(found, next)
			default:
				found = append(found, neighbour{row: next.row})
			}
			seen[next.row] = true
		}
	}
	return slices.Clip(found[:min(len(found), mostNeighbours)])
}
