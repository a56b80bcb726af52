package importers_test

import (
	"fmt"
	"log"

	"trunkline/importers"
)

func ExampleSource_Read() {
	source, err := importers.OpenBytes("strecken.csv", []byte("Von;Nach;Länge (m)\nUlm;Neu-Ulm;1.250\n"))
	if err != nil {
		log.Fatal(err)
	}
	result := source.Read(importers.Options{})
	fmt.Println(result.Questions[0].Text)

	result = source.Read(importers.Options{Answers: map[string]string{"decimal": "comma"}})
	fmt.Println(result.Network.Links[0].Name, result.Network.Links[0].Length, "km")
	// Output:
	// Does "1.250" mean 1.25 or 1250?
	// Ulm-Neu-Ulm 1.25 km
}
