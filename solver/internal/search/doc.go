// Package search finds cheap paths for all demands by simulated annealing over ruin and
// recreate: a move removes some traffic, and inserts it again where it adds the least cost.
//
// It knows costs only through package eval. From the top down:
//
//	Searcher    workers side by side, and what they share between rounds
//	worker      restarts and reheats: which plan the next cycle begins from
//	annealer    one cycle: temperature and surrogate cost follow a schedule
//	selector    which move is tried next
//	move        what to remove, in the files move_*.go
//	workspace   all that a move sees:
//	  trial       the change under way, to be committed or abandoned
//	  inserter    new paths for what the trial has removed
//	  region      where the move works
//	  state       the routes, their evaluator, and the best that they have been
//
// Its parameters are in package tuning.
package search
