package cells

import (
	"cmp"
	"fmt"

	"trunkline/importers/internal/findings"
	"trunkline/importers/internal/values"
	"trunkline/model"
)

// RateFactor converts a capacity in a unit, which may be blank, to the network's.
func (c *Column) RateFactor(unit values.Unit) (float64, error) {
	own, declared := c.context.OwnUnit(), c.context.DeclaredUnit(c.t)
	if unit.Gbps == 0 && (declared == "" || declared == own) {
		c.Bare = c.Bare || declared == ""
		return 1, nil
	}
	if c.ownGbps == 0 {
		c.ownGbps, c.declaredGbps = values.Gbps(own), values.Gbps(declared)
	}
	stated := cmp.Or(unit.Gbps, c.declaredGbps)
	if stated == 0 || c.ownGbps == 0 {
		return 0, fmt.Errorf("it is in %s, which cannot be converted to the network's %s. Use one unit throughout", cmp.Or(unit.Name(values.Rate), declared), own)
	}
	if unit.CapitalB && c.meansBytes(unit) {
		stated *= 8
	}
	c.context.converted = c.context.converted || stated != c.ownGbps
	return stated / c.ownGbps, nil
}

// meansBytes asks about "MB/s". Monitors that write it mean bytes, and price lists that write "10GB" mean bits.
func (c *Column) meansBytes(unit values.Unit) bool {
	q := findings.Query{
		ID: "capital-b", Where: c.t.HeaderPlace(c.Index), Assumed: "bits", Severity: model.Warning,
		Text:    fmt.Sprintf("The unit of %q has a capital B. Is it bytes or bits a second? A volume for a day or month must be worked into a rate first.", c.Header),
		Choices: findings.Choices("bits", "Bits a second", "bytes", "Bytes a second, of 8 bits each"),
	}
	if c.t.Role.Table() == model.DemandsTable && unit.Gbps < 1 {
		q.Assumed = "bytes"
	}
	return c.log.Ask(q) == "bytes"
}
