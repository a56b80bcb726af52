package formats

import (
	"strings"
	"testing"
)

func tabs(text string) string { return strings.ReplaceAll(text, "|", "\t") }

var pyntmModel = tabs(`INTERFACES_TABLE||
node_object_name|remote_node_object_name|name|cost|capacity|circuit_id|percent_reservable_bandwidth(default=100)
Gent|Mons|a|10|400|1
Gent|Mons|b|20|100|2|80
Mons|Gent|b|25|100|2
Mons|Gent|a|10|400|1
Mons|Huy|c|5|10|3

NODES_TABLE
name|lon|lat
Gent|3.7|51
Mons|0|0

DEMANDS_TABLE
source|dest|traffic|name
Gent|Huy|12.5|''
Huy|Gent|3|web
Huy|Mons|4|web

RSVP_LSP_TABLE
source|dest|name
Gent|Huy|t
`)

var pyntmSheets = list("Name|Longitude|Latitude / Gent|3.7|51 / Mons / Huy", "From|To|Metric|Capacity / Gent|Mons|10|400 / Gent|Mons|25|100 / Mons|Huy|5|10",
	"From|To|Direction|Traffic|Name / Gent|Huy|one-way|12.5 / Huy|Gent|one-way|3|web / Huy|Mons|one-way|4|web #2")

var waeText = tabs(`# exported
<Network>
Property|Value
Title|5" map

<Sites>
Name|Longitude|Latitude
ber|7.4|46.9

<Nodes>
Name|Site|Longitude|Latitude|Active
r1|ber|na|na|T
r2||8.5|47.4|T

<Circuits>
Name|NodeA|InterfaceA|NodeB|InterfaceB|Capacity|Distance|Active|Cost
one|r1|x|r2|x|40000|121|T|0
two|r1|y|r2|y|na||F

<Interfaces>
Node|Interface|IGPMetric|Capacity|TEMetric
r1|x|30||na
r2|x|30
r1|y|7|1000
r2|y|9|2500

<SRLGCircuits>
SRLG|NodeA|InterfaceA|NodeB|InterfaceB
tunnel|r2|x|r1|x
bridge;2|r1|x|r2|x

<Demands>
Name|Source|Destination|ServiceClass
d|r1|r2|Voice
d|r1|r2|Default

<DemandTraffic>
Name|Source|Destination|ServiceClass|TrafficLevel|Traffic
d|r1|r2|Default|Day|900
d|r1|r2|Voice|Day|35.5

<NetIntHistory>
Time
noon
`)

var waeSheets = list("Name|Longitude|Latitude / r1|7.4|46.9 / r2|8.5|47.4",
	`From|To|Name|Length (km)|Metric|Capacity (Mbit/s)|Risk groups|Excluded / r1|r2|one|121|30|40000|bridge\;2; tunnel / r1|r2|two||9|1000||yes`,
	"From|To|Name|Direction|Traffic (Mbit/s) / r1|r2|d|one-way|35.5 / r1|r2|d #2|one-way|900")

const net2PlanDesign = `<network version="6"><node id="3" name="Faro" xCoord="-7.9" yCoord="37"/><node id="4" name="" xCoord="0.0" yCoord="0.0"/>
<layer id="1" name="WDM" linkCapacityUnitsName="Frequency slots" demandTrafficUnitsName="Gbps"><link id="5" originNodeId="3" destinationNodeId="4" capacity="80" lengthInKm="150"/></layer>
<layer id="2" name="IP" isDefaultLayer="true" linkCapacityUnitsName="" demandTrafficUnitsName="Mbps">
<link id="7" originNodeId="3" destinationNodeId="4" capacity="1000" lengthInKm="140" bidirectionalPairId="8"><attribute key="linkWeight" value="6"/></link>
<link id="8" originNodeId="4" destinationNodeId="3" capacity="1000" lengthInKm="140" bidirectionalPairId="7"/>
<demand id="9" ingressNodeId="4" egressNodeId="3" offeredTraffic="1.5E2" maximumAcceptableE2EWorstCaseLatencyInMs="-1.0" offeredTrafficGrowthFactorPerPeriodZeroIsNoGrowth="0.0"/>
<multicastDemand id="10"/></layer><srg id="11" name="Duct" nodes="" links="8"/></network>`

const repetitaGraph = "NODES 2\nlabel x y\n0_Cork 1 2\n1_Sligo 3 4\n\nEDGES 2\nlabel src dest weight bw delay\ne0 0 1 15 40000000 9\ne1 1 0 15 40000000 9\n"

var modelSamples = []sample{
	{name: "pyNTM", text: pyntmModel, sheets: pyntmSheets, warns: list("metric (Gent-Mons)", "(Mons-Huy on line 7)", "LSPs are not read")},
	{name: "pyNTM saved by a spreadsheet", text: strings.ReplaceAll(pyntmModel, "\t", ";"), sheets: pyntmSheets, warns: list("metric", "no other matches", "LSPs")},
	{name: "pyNTM retyped", text: "in Mbit/s\nInterfaces_Table\n\"Node\tRemote node\tCost\",\n\"A\tB\t3\",\nB\tA\t3,\n",
		sheets: list("Name / A / B", "From|To|Metric / A|B|3"), warns: list("above the first table")},
	{name: "pyNTM on a grid", text: "NODES_TABLE\nname lon lat price\nA 10 400 7\n", sheets: list("Name|X|Y / A|10|400"), warns: list(`("price" of NODES_TABLE)`)},
	{name: "pyNTM with no header", text: "INTERFACES_TABLE\nA B x 1 1\nB A x 1 1\n", fails: `line 1: the table INTERFACES_TABLE has no column "node_object_name"`},
	{name: "pyNTM with a column added to every line", text: "INTERFACES_TABLE,Remarks\nnode\tremote\tcost,seen\nA\tB\t4,seen\n", fails: "line 1 has more than the title INTERFACES_TABLE"},
	{name: "pyNTM with a value too many", text: "NODES_TABLE\nname lon lat\nLe Mans 0.2 48\n", fails: "line 3 has 4 values"},

	{name: "WAE", text: waeText, sheets: waeSheets, warns: list("one metric", "one capacity")},
	{name: "WAE with more", warns: list("one metric", "one capacity", "no figure in <DemandTraffic>", "end at an AS", "not active", `("GrowthPercent" of Demands)`, "(<LSPs>)"),
		text: waeText + tabs("<Demands>\nName|Source|Destination|Active|GrowthPercent\nidle|r2|r1|T|20\npeer|r1|AS{7}\noff|r1|r2|F\n<LSPs>\nName\nl\n"+
			"<DemandTraffic>\nName|Source|Destination|TrafficLevel|Traffic\nd|r1|r2|Night|80\npeer|r1|AS{7}|Day|1\noff|r1|r2|Day|1\n") + "port\tif{r2|x}\tr1\tDay\t6\n",
		sheets: list(waeSheets[0], waeSheets[1], "From|To|Name|Direction|Traffic Day (Mbit/s)|Traffic Night (Mbit/s) / r1|r2|d|one-way|35.5 / r1|r2|d #2|one-way|900|80 / r2|r1|port|one-way|6")},
	{name: "WAE with traffic twice", text: waeText + tabs("<DemandTraffic>\nName|Source|Destination|TrafficLevel|Traffic\nd|r1|r2|Day|1\n"), fails: "same demand and level"},

	{name: "Net2Plan", text: net2PlanDesign, warns: list(`other layers are left out ("WDM"). Only "IP" is read`, "multicast"),
		sheets: list("id|Name|X|Y / 3|Faro|-7.9|37 / 4|Node 4", "From|To|Length (km)|Metric|Capacity (Mbps)|Risk groups / 3|4|140|6|1000|Duct", "From|To|Direction|Traffic (Mbps) / 4|3|one-way|1.5E2")},
	{name: "Net2Plan's optical layer", text: strings.Replace(net2PlanDesign, `isDefaultLayer="true"`, "", 1), warns: list(`("IP")`, `no bit rate ("Frequency slots")`),
		sheets: list("id|Name|X|Y / 3|Faro|-7.9|37 / 4|Node 4", "From|To|Length (km) / 3|4|150")},
	{name: "Net2Plan's first layout", sheets: list("id|Name / 0|Faro / 1|Beja", "From|To|Length (km)|Capacity|Risk groups / 1|0|130|8|SRG 1", "From|To|Direction|Traffic / 0|1|one-way|2"),
		text: `<network><physicalTopology><node name="Faro"/><node name="Beja"/><link originNodeId="1" destinationNodeId="0" linkCapacityInErlangs="8" linkLengthInKm="130"/></physicalTopology>
<demandSet><demandEntry ingressNodeId="0" egressNodeId="1" offeredTrafficInErlangs="2"/></demandSet><srg><link id="0"/><node id="1"/></srg></network>`, warns: list("risk groups are read only")},

	{name: "Repetita graph", text: repetitaGraph, sheets: list("id|Name|X|Y / 0|0_Cork|1|2 / 1|1_Sligo|3|4", "From|To|Name|Metric|Capacity (kbit/s) / 0|1|e0|15|40000000 / 1|0|e1|15|40000000")},
	{name: "Repetita demands", text: "DEMANDS\nlabel src dest bw\nd 1 0 2500\n", sheets: list("From|To|Name|Direction|Traffic (kbit/s) / 1|0|d|one-way|2500")},
	{name: "Repetita cut short", text: strings.Replace(repetitaGraph, "EDGES 2", "EDGES 3", 1), fails: "line 6 promises 3 edges, and 2 follow"},
	{name: "Repetita with a value missing", text: strings.Replace(repetitaGraph, "e1 1 0 15", "e1 1 0", 1), fails: "line 9 is not in the form"},
}

func TestOtherToolsModels(t *testing.T) { run(t, modelSamples) }
