package edit

import (
	"fmt"
	"slices"

	"trunkline/model"
)

// PinToPlan pins demands to their working paths, given a plan's route for each row of the demands.
func PinToPlan(routes []*model.Route, demands []int) Checked {
	return Checked{"Pin route", func(d *Draft) error {
		n := d.Network
		for _, row := range demands {
			var working []model.Path
			if route := routes[row]; route != nil {
				working = slices.DeleteFunc(slices.Clone(route.Paths), func(p model.Path) bool { return p.Role != model.Working })
			}
			if len(working) != 1 {
				return fmt.Errorf("Demand %q has %d working paths in this plan, and a pin needs one.", n.Demands[row].Name, len(working))
			}
			n.Demands[row].Route = append([]string(nil), working[0].Links...)
		}
		return nil
	}}
}

// PinToLinks pins a demand to the path that some links form, in whatever order they are given.
func PinToLinks(demand int, links []int) Checked {
	return Checked{"Pin route", func(d *Draft) error {
		n := d.Network
		pinned, left := &n.Demands[demand], slices.Clone(links)
		pinned.Route = nil
		for at := pinned.From; len(left) > 0 || at != pinned.To; {
			leaves := func(link int) bool { return n.Links[link].From == at || n.Links[link].To == at }
			next := slices.IndexFunc(left, leaves)
			if next < 0 || at == pinned.To || slices.ContainsFunc(left[next+1:], leaves) {
				return fmt.Errorf("The selected links are not one path from %s to %s: it breaks or forks at %s.", pinned.From, pinned.To, at)
			}
			link := &n.Links[left[next]]
			pinned.Route, left = append(pinned.Route, link.Name), slices.Delete(left, next, next+1)
			if at == link.From {
				at = link.To
			} else {
				at = link.From
			}
		}
		return nil
	}}
}

// Unpin lets the solver choose the routes of demands again.
func Unpin(demands []int) Edit {
	return Edit{"Unpin route", func(d *Draft) {
		n := d.Network
		for _, row := range demands {
			n.Demands[row].Route = nil
		}
	}}
}
