// Package importers turns the files that engineers have into a network, with
// every problem and assumption located in its file, sheet and cell.
//
// An import has two steps. [Open] tells each file's format from its content and
// reads it into sheets of cells; graphs and maps become sheets too. [Source.Read]
// then guesses what each sheet and column means and builds the network. That step
// is quick and can be repeated with a [Mapping] that corrects the guesses, or
// that answers a [Question]. [Read] does both steps.
//
// Whatever is not used, or does not agree with the rest, earns a warning unless it is
// plainly harmless. Those warnings also stay with the network, as its assumptions.
//
// A file that cannot be read at all is an error. Anything wrong inside a readable
// file is a problem in the [Result], beside all that could be read.
package importers
