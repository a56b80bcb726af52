package cells

import (
	"fmt"
	"slices"
	"strings"

	"trunkline/importers/internal/findings"
	"trunkline/importers/internal/grid"
	"trunkline/importers/internal/values"
	"trunkline/importers/internal/vocab"
	"trunkline/model"
)

func (c *Column) degrees(cell grid.Cell) (model.Optional, error) {
	if cell.Blank() || values.IsPlaceholder(cell.Text) {
		return model.Optional{}, nil
	}
	value, ok := values.Degrees(c.Position(cell.Text))
	if !ok || cell.Kind == grid.Date {
		return model.Optional{}, fmt.Errorf(`%q is not a coordinate. Write it like 48.137 or 48°08'13"N, with N, S, E or W`, values.Shorten(cell.Text, 40))
	}
	isLatitude := strings.HasSuffix(strings.ToLower(c.Field.Name), "latitude")
	if side := strings.Trim(cell.Text, `0123456789.,°º'"′″:+-_ `); isLatitude && (side == "E" || side == "W") || !isLatitude && (side == "N" || side == "S") {
		c.log.OfColumn(model.Warning, c.Index, "%q is read as %s, but has coordinates marked %s. Check that latitude and longitude are not swapped.", c.Header, c.Field.Name, side)
	}
	return model.Some(value), nil
}

var (
	germanHeaders  = values.Set("breite, lange, laenge, breitengrad, langengrad, laengengrad, standort, ort, stadt, koordinaten, knoten")
	romanceHeaders = values.Set("latitud, longitud, coordenadas, sitio, sede, ciudad, nombre, nodo, emplazamiento, coordonnees, nom, ville, noeud")
)

// Position returns a coordinate's text with E or W for the letter O, which is east in German and west in French and Spanish.
func (c *Column) Position(text string) string {
	if len(text) > 80 || !values.HasLetterO(text) {
		return text
	}
	if c.sideOfO == "" {
		c.sideOfO = map[string]string{"east": "E", "west": "W"}[c.log.Ask(c.letterOQuery())]
	}
	return values.ReplaceLetterO(text, c.sideOfO)
}

func (c *Column) letterOQuery() findings.Query {
	q := findings.Query{
		ID: "letter-o", Where: c.t.HeaderPlace(c.Index), Text: "Is the O in these coordinates east or west?", Assumed: "west", Severity: model.Note,
		Choices: findings.Choices("east", "East, as in German", "west", "West, as in French and Spanish"),
	}
	headers := values.Words(strings.Join(c.t.Headers(), " "))
	uses := func(letter string) bool {
		return c.t.Columns[c.Index].Share(func(text string) bool { return slices.Contains(values.Words(strings.Trim(text, "0123456789")), letter) }) > 0
	}
	switch {
	case uses("e"):
	case uses("w"), vocab.HasAny(headers, germanHeaders):
		q.Assumed = "east"
	case !vocab.HasAny(headers, romanceHeaders):
		q.Severity = model.Warning
	}
	return q
}
