// Package model describes a network planning problem and prices its answers.
//
// A [Network] is what a user types: tables of sites, links, demands and catalog
// items that refer to each other by name, and that may hold mistakes.
// [Network.Validate] lists the mistakes. [Compile] turns a sound network into an
// [Instance], where names have become indices and prices have become one [Curve]
// of cost against load for each link and site.
//
// Solvers choose paths only. [Instance.Price] checks their [Routing] against
// every rule and turns it into a [Plan], so every total comes from one function.
// It is the front of a chain whose stages are packages under internal:
//
//	network → routing → loads → purchases → plan
//
// The plan holds the purchases, and a [Bill] only reads them. A [Project]
// stores a network with its plans.
package model
