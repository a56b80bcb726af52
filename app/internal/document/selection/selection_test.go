package selection

import (
	"slices"
	"testing"

	"trunkline/model"
)

func TestRowsAreKeptInOrderAndOnce(t *testing.T) {
	s := Only(model.LinksTable, 3, 1, 3).With(model.CatalogTable, []int{0})
	if !slices.Equal(s.Links, []int{1, 3}) || s.Count() != 3 || !s.Has(model.CatalogTable, 0) || s.Has(model.SitesTable, 1) {
		t.Errorf("got %+v", s)
	}
}

func TestWithinDropsRowsThatDoNotExist(t *testing.T) {
	n := &model.Network{Sites: make([]model.Site, 2)}
	s := Only(model.SitesTable, -1, 1, 2).With(model.LinksTable, []int{0})
	if got := s.Within(n); !got.Equal(Only(model.SitesTable, 1)) || s.Count() != 4 {
		t.Errorf("got %+v from %+v", got, s)
	}
}
