package formats

import "testing"

var graphSamples = []sample{
	{name: "GML lists", text: `graph [ node [ id 1 pos 2.5 pos 3 LabelGraphics [ text "x" ] ] edge [ risk "_networkx_list_start" risk "a" risk "b" risk "c" cost [ setup 9 ] target 2 source 1 ] ]`,
		sheets: list("id|x|y / 1|2.5|3", "source|target|risk|cost/setup / 1|2|a; b; c|9")},
	{name: "GraphML lists", text: `<graphml><key id="r" attr.name="risk"/><key id="i" attr.name="id"/><edge id="e" source="1" target="2"><data key="r">a</data><data key="r">b</data><data key="r">c</data><data key="i">K7</data></edge></graphml>`,
		sheets: list("source|target|id|risk|id (2) / 1|2|e|a; b; c|K7")},

	{name: "node-link", text: `{"directed":true,"graph":{"name":"n","stats":{"nodes":2},"demands":{"a":{"b":1.5}}},"nodes":[{"pos":[3,44],"id":"a"},{"id":"b"}],
"links":[{"dist":31,"key":0,"ecmp_fwd":{"uni":50},"target":"b","source":"a"}]}`,
		sheets: list("id|x|y / a|3|44 / b", "source|target|dist / a|b|31", "source|target|Direction|Traffic / a|b|one-way|1.5")},
	{name: "node-link by index", text: `{"nodes":[{"id":"Pau"},{"id":"Dax"}],"edges":[{"source":1,"target":0}],"demands":[{"source":"Pau","target":"Dax","gbps":2}],"ducts":[[0]],"meta":{}}`,
		sheets: list("id / Pau / Dax", "source|target / Dax|Pau", "source|target|gbps / Pau|Dax|2"), warns: list(`rules ("ducts")`)},
	{name: "node-link with no ids", text: `{"nodes":[{"name":"Pau"},{"name":"Dax"}],"links":[{"source":1,"target":0}]}`, sheets: list("id|name / 0|Pau / 1|Dax", "source|target / 1|0")},
	{name: "node-link from Python", text: `{"nodes":[{"id":"a NaN","size":NaN}],"links":[]}`, sheets: list("id / a NaN")},
	{name: "node-link with a bare pair", text: `{"nodes":[],"links":[[1,2]]}`, fails: "link 1 is not an object"},

	{name: "counts on one line", text: "% demo\n4 2\n0 1 75.5\n1 2 60 # coast\n", sheets: list("id / 0 / 1 / 2 / 3", "From|To|Length (km) / 0|1|75.5 / 1|2|60"), warns: list("length in km")},
	{name: "counts and names", text: "3\n2\nPau\tDax\nDax\tAuch\n", sheets: list("id / Pau / Dax / Auch", "From|To / Pau|Dax / Dax|Auch")},
	{name: "more than edges", text: "2 1\n1 2 30 400\n2\n1 2\n", sheets: list("id / 1 / 2", "From|To|Length (km) / 1|2|30"), warns: list("(from line 3)", "length in km", "(column 4)")},
	{name: "counts like an edge", text: "3 2\n1 2\n1 3\n", sheets: list("id / 1 / 2 / 3", "From|To / 1|2 / 1|3"), warns: list("the first line is read as the numbers")},
	{name: "no counts", text: "1 2\n2 3\n3 1\n", sheets: list("1|2 / 2|3 / 3|1")},
	{name: "an edge missing", text: "3\n3\n1 2 5\n2 3 5\n", fails: "promises 3 nodes and 3 edges, and lists 3 and 2"},
	{name: "a length missing", text: "3\n2\n1 2 5\n2 3\n", fails: "line 4 has 2 values"},
}

func TestGraphs(t *testing.T) { run(t, graphSamples) }
