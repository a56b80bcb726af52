package rows

import (
	"trunkline/importers/internal/schema"
	"trunkline/importers/internal/table"
	"trunkline/model"
	"trunkline/model/heading"
)

// FillRouting turns on IGP routing where a model of routers brings the first links, and no setting says otherwise.
// It must come before the links are read.
func FillRouting(in *Input) {
	n := in.Draft.Network
	if n.Settings.Routing != "" || len(n.Links) > 0 {
		return
	}
	for _, t := range table.WithRole(in.Tables, schema.Links) {
		if t.Routed && t.Has(heading.Metric) {
			n.Settings.Routing = model.IGPRouting
			in.Log.For(t).OfTable(model.Note, "its routers forward by metrics, so Routing is set to igp. Set it to paths to have the plan choose the paths.")
			return
		}
	}
}
