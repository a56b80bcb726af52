package importers_test

import "testing"

func TestTrafficForEachYearIsAForecast(t *testing.T) {
	const (
		forecast = "A-B,A,B,1,Forecast=2; 3 | A-C,A,C,0,Forecast=5; 6"
		assumed  = "Assumed: Each in its own year, as a forecast from 2026 to 2028"
		columns  = "From,To,Traffic 2027,Traffic 2026,Traffic 2028\nA,B,2,1,3\nA,C,5,,6\n"
	)
	links := files{"links.csv", "From,To\nA,B\nA,C\n"}
	traffic := func(name, text string, want outcome, answers ...string) scenario {
		return scenario{name, append(files{"traffic.csv", text}, links...), answers, want}
	}
	read := outcome{demands: forecast, settings: "Years=3", says: says(assumed, "Years is set to 3, and the plan begins with 2026"), quiet: true}
	sheets := func(sheets ...string) files { return append(files{"x.xlsx", workbook(t, nil, sheets...)}, links...) }
	run(t, []scenario{
		traffic("columns", columns, read),
		traffic("bare years", "From,To,2026,2027,2028\nA,B,1,2,3\nA,C,0,5,6\n", read),
		traffic("a unit", "From,To,Y1 (Mbps),Y2 (Mbps)\nA,B,1000,1000\n", outcome{demands: "A-B,A,B,1,Forecast=1", settings: "Years=2"}),
		traffic("rows", "Year,From,To,Gbps\n2028,A,B,3\n2026,A,B,1\n2027,A,B,2\n2027,A,C,5\n2028,A,C,6\n", read),
		traffic("untidy rows", "Year,From,To,Gbps\n2026.0,A,B,1\n2027.0,a,B,2\n2027.0,A,C,5\nTotal,,,8\n",
			outcome{demands: "A-B,A,B,1,Forecast=2 | A-C,A,C,0,Forecast=5", says: says(`beginning later: "A to C"`)}),
		traffic("named rows", "Name,From,To,FY,Gbps\nx,A,B,1,1\ny,A,B,1,5\ny,A,B,2,6\nx,A,B,2,2\n", outcome{demands: "x,A,B,1,Forecast=2 | y,A,B,5,Forecast=6"}),
		{"sheets", sheets("Traffic 2028", "From|To|Gbps\nA|B|3\nA|C|6", "Traffic 2026", "From|To|Gbps\nA|B|1", "Traffic 2027", "From|To|Gbps\nA|C|5\nA|B|2"), nil, read},
		{"files", append(files{"traffic_2026.csv", "From,To,Gbps\nA,B,1\n", "traffic_2027.csv", "From,To,Gbps\nA,B,2\n"}, links...), nil, outcome{demands: "A-B,A,B,1,Forecast=2"}},
		{"matrices", sheets("Traffic 2026", "|A|B|C\nA||1|\nB|||\nC|||", "Traffic 2027", "|A|B|C\nA||2|5\nB|||\nC|||"), nil,
			outcome{demands: "A-B,A,B,1,Forecast=2 | A-C,A,C,0,Forecast=5", settings: "Years=2"}},

		traffic("one year chosen", columns, outcome{demands: "A-B,A,B,3 | A-C,A,C,6"}, "demand-column=Traffic 2028"),
		traffic("skipped years", "From,To,Traffic 2026,Traffic 2028\nA,B,1,3\n", outcome{says: says("error traffic.csv: Several columns")}),
		traffic("skipped years, answered", "From,To,Traffic 2026,Traffic 2028\nA,B,1,3\n", outcome{demands: "A-B,A,B,1,Forecast=2; 3"}, "demand-column=forecast"),
		traffic("a figure stops", "From,To,2026,2027\nA,B,1,\nA,C,1,2\n", outcome{says: says(`is read as 0 then: "A to B"`)}),
		traffic("circuits by year of order", "Name,From,To,Year,Gbps\nx,A,B,2026,1\ny,A,B,2027,2\n", outcome{says: says("error traffic.csv!D1: The same pairs")}),
		traffic("both ways", "From,To,2026,2027\nA,B,1,9\nB,A,2,3\n", outcome{demands: "A-B,A,B,2,Forecast=9"}, "direction=merge"),
		traffic("a count multiplies a forecast", "From,To,Gbps,Qty,Forecast\nA,B,1,2,3;4\n", outcome{demands: "A-B,A,B,2,Forecast=6; 8"}),
		traffic("a forecast beside counts of a rate", "From,To,10GE,Forecast\nA,B,2,3;4\n", outcome{says: says("not as a count of circuits")}),
		traffic("a forecast in its row's unit", "From,To,Demand,Forecast\nA,B,500 Mbps,600; 2 Gbps\nA,C,1,2;3\n",
			outcome{demands: "A-B,A,B,0.5,Forecast=0.6; 2 | A-C,A,C,1,Forecast=2; 3"}),
		traffic("a forecast in its header's unit", "From,To,Demand,Forecast (Gbps)\nA,B,500 Mbps,1;2\n", outcome{demands: "A-B,A,B,0.5,Forecast=1; 2"}),
		traffic("years between commas", "From,To,Demand,Forecast\nA,B,10,\"12,15\"\n", outcome{says: says("is read as one figure, 12.15")}),
		traffic("years between spaces", "From,To,Demand,Forecast\nA,B,100,120 150\n", outcome{says: says("is read as one figure, 120150")}),
		traffic("rises", "From,To,Demand,Forecast\nA,B,100,+10; +20\n", outcome{says: says("looks like a rise")}),
		traffic("samples with forecasts", "From,To,Time,Gbps,Forecast\nA,B,2026-01-01 10:00,1,2;9\nA,B,2026-01-01 11:00,3,4;5;6\n",
			outcome{demands: "A-B,A,B,3,Forecast=4; 9; 6"}),
		traffic("both ways, one growing", "From,To,Gbps,Growth\nA,B,10,0%\nB,A,9,50%\n",
			outcome{demands: "A-B,A,B,10,Growth=0.5", says: says("differ in their Growth")}, "direction=merge"),
		traffic("repeats, one growing", "From,To,Gbps,Growth\nA,B,10,\nA,B,9,50%\n", outcome{demands: "A-B,A,B,10,Growth=0.5"}, "repeats=largest"),
		{"an update leaves a forecast", append(files{"a.csv", "Name,From,To,Demand,Forecast\nx,A,B,1,2\n", "b.csv", "Name,From,To,Demand\nx,A,B,7\n"}, links...),
			[]string{"overlap=update"}, outcome{demands: "x,A,B,7,Forecast=2", says: says("still holds from year 2 on")}},
		{"sheets of new circuits", sheets("Demands 2026", "From|To|Gbps\nA|B|1", "Demands 2027", "From|To|Gbps\nA|C|5"), nil, outcome{demands: "A-B,A,B,1 | A-C,A,C,5"}},
		{"Years is set", append(files{"traffic.csv", columns, "settings.csv", "Setting,Value\nYears,5\n"}, links...), nil, outcome{demands: forecast, settings: "Years=5", quiet: true}},
		{"Years is too few", append(files{"traffic.csv", columns, "settings.csv", "Setting,Value\nYears,2\n"}, links...), nil, outcome{says: says("the later ones are not planned for")}},
	})
}

func TestOtherPeoplesWordsForYearsAndParts(t *testing.T) {
	growth := func(header, cell, want string, said ...string) scenario {
		return scenario{name: header, files: files{"traffic.csv", "From,To,Gbps," + header + "\nA,B,1," + cell + "\n"}, want: outcome{demands: "A-B,A,B,1" + want, says: said}}
	}
	run(t, []scenario{
		growth("CAGR", "25%", ",Growth=0.25"),
		growth("Growth (% per year)", "25", ",Growth=0.25"),
		growth("Wachstum p.a.", "25 %", ",Growth=0.25"),
		growth("Growth rate", "1.3", ",Growth=1.3", "read as 130% more each year"),
		growth("Growth per month", "2%", "", "is not used"),
		growth("Growth (5 years)", "80%", "", "is not used"),
		growth("Growth (Gbps)", "2", "", "is not used"),
		growth("Growth factor", "1.3", "", "is not used"),
		{name: "settings", files: files{"settings.csv", "Setting,Value\nPlanning horizon,5 years\nTraffic growth,30%\nWACC (%),7.5\nPrice decline,10% per year\n"},
			want: outcome{settings: "Years=5,Growth=0.3,Discount rate=0.075,Price erosion=0.1"}},
		{name: "parts with no column of capacities", files: files{"hw.csv", "Product,Price,Provides,Requires\n100G optic,5,100G optic,100G port\ncard,9,\"8x100G port, 2 x SFP+ port\",-\n"},
			want: outcome{catalog: "100G optic,Price=5,Provides=100G optic,Needs=100G port | card,Price=9,Provides=8x100G port; 2 x SFP+ port"}},
		{name: "a vendor's requirements", files: files{"hw.csv", "Product,Speed,Price,Requires,Slots\ncard,100G,9,OS 12 or later,1\n"},
			want: outcome{catalog: "card,100,Price=9", says: says(`"Requires"`, "To have slots counted")}},
	})
}
