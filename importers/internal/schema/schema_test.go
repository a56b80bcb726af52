package schema

import (
	"testing"

	"trunkline/importers/internal/values"
	"trunkline/model"
	"trunkline/model/heading"
)

func TestEveryBasisHasAFieldOfItsRole(t *testing.T) {
	for role, fields := range moneyFields {
		for basis, name := range fields {
			if role.Field(name).Kind != model.MoneyKind || BasisOf(name) != basis {
				t.Errorf("%s: %q is %+v on the basis %+v", role, name, role.Field(name), BasisOf(name))
			}
		}
	}
	if got := Sites.MoneyField(heading.FixedCost, values.Unit{Km: 1}); got != "" {
		t.Errorf("a site's cost per km goes to %q", got)
	}
}

func TestARoleOffersEveryColumnOfItsTable(t *testing.T) {
	for _, role := range []Role{Sites, Links, Demands, Catalog} {
		for _, column := range role.Table().Columns() {
			if !role.Has(column.Name) || RoleOf(role.Table()) != role {
				t.Errorf("%s lack %q", role, column.Name)
			}
		}
	}
}
