package analysis

import "trunkline/model"

// PathLength is blank unless the length of every link is known.
func PathLength(lengths []model.Length, flow model.Flow) model.Optional {
	km := model.Optional{Filled: len(flow.Links) > 0}
	for _, link := range flow.Links {
		km = model.Optional{Value: km.Value + lengths[link].Km, Filled: km.Filled && lengths[link].Known}
	}
	return km
}
