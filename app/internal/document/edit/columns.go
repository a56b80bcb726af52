package edit

import (
	"errors"
	"slices"

	"trunkline/app/internal/document/naming"
	"trunkline/model"
)

// AddColumn gives a table a column of the user's own.
func AddColumn(table model.Table, name string) Checked {
	return Checked{"Add column", func(d *Draft) error {
		n := d.Network
		if naming.Fold(name) == "" || slices.ContainsFunc(n.Columns(table), func(c model.Column) bool { return naming.Fold(c.Name) == naming.Fold(name) }) {
			return errors.New("Give the column a name that no other column has.")
		}
		if n.ExtraColumns == nil {
			n.ExtraColumns = map[model.Table][]string{}
		}
		n.ExtraColumns[table] = append(n.ExtraColumns[table], name)
		return nil
	}}
}

// AdoptColumn makes an unconfirmed column Trunkline's column of that name.
func AdoptColumn(table model.Table, name string) Checked {
	return Checked{"Use column " + name, func(d *Draft) error { return d.Network.AdoptColumn(table, name) }}
}

// KeepOwnColumn renames an unconfirmed column, and leaves it the user's own.
func KeepOwnColumn(table model.Table, name string) Edit {
	return Edit{"Keep column " + name, func(d *Draft) { d.Network.KeepOwnColumn(table, name) }}
}
