package model

import "slices"

// Assumption is something that an import took for granted or left unread, and that
// could change the total. It stays with the network, and stays open until the user confirms it.
type Assumption struct {
	// Table is the table whose rows it concerns, and is blank if it concerns no one table.
	Table     Table  `json:"table,omitempty"`
	Where     string `json:"where"`
	Message   string `json:"message"`
	Confirmed bool   `json:"confirmed,omitempty"`
}

// Problem returns the assumption as a warning.
func (a Assumption) Problem() Problem {
	return Problem{Severity: Warning, Where: a.Where, Message: a.Message, Row: -1}
}

// OpenAssumptions returns the assumptions that the user has not confirmed.
func (n *Network) OpenAssumptions() []Assumption {
	return slices.DeleteFunc(slices.Clone(n.Assumptions), func(a Assumption) bool { return a.Confirmed })
}
