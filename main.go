// Trunkline plans the cheapest network for a set of demands, and says what to order.
package main

import (
	_ "embed"
	"os"

	"trunkline/app/launch"
)

//go:embed FyneApp.toml
var metadata string

func main() {
	os.Exit(launch.Main(metadata))
}
