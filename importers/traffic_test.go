package importers_test

import (
	"fmt"
	"strings"
	"testing"
)

// traffic must give the demands over the triangle, with no warning but those said.
func traffic(text, demands string, said ...string) scenario {
	return scenario{name: text, files: files{"links.csv", triangleCSV, "export.csv", text}, want: outcome{demands: demands, says: said, quiet: true}}
}

func (s scenario) answering(answers ...string) scenario {
	s.name, s.answers, s.want.says = s.name+strings.Join(answers, " "), answers, nil
	return s
}

func TestRatesHoweverTheyAreSpelled(t *testing.T) {
	var scenarios []scenario
	for header, gbps := range map[string]string{
		"bps": "0.000002", "bit/sec": "0.000002", "bitsPerSecond": "0.000002", "trafficBitsPerSec": "0.000002", "bits_sec": "0.000002", "Traffic (bits per second)": "0.000002",
		"Traffic in kilobits per second": "0.002", "rate_kbit_s": "0.002", "Bandwidth (Megabits/sec)": "2", "Traffic (Mb per sec)": "2", "MBPS": "2", "Traffic [Mbit s-1]": "2",
		"Verkehr (Megabit pro Sekunde)": "2", "Bandbreite in MBit/s": "2", "Débit (mégabits par seconde)": "2", "Tráfico (megabits por segundo)": "2", "Caudal (Mbit/seg)": "2",
		"Traffic (Kibit/s)": "0.002048", "Traffic (MiB/s)": "16.777216", "Traffic (Mbyte/s)": "16", "Débit (Mo/s)": "16", "octets_per_second": "0.000016", "Verkehr (Kilobyte pro Sekunde)": "0.016",
	} {
		scenarios = append(scenarios, traffic("From;To;"+header+"\nOslo;Voss;2000\n", "Oslo-Voss,Oslo,Voss,"+gbps))
	}
	run(t, append(scenarios,
		traffic("From;To;Bandwidth\nOslo;Voss;100/20 Mbps\nOslo;Bergen;50M/1G\n", "Oslo-Voss,Oslo,Voss,0.1 | Oslo-Bergen,Oslo,Bergen,1", "two rates"),
		traffic("From;To;Down/up (Mbit/s)\nOslo;Voss;250 / 40\n", "Oslo-Voss,Oslo,Voss,0.25", "two rates"),
		traffic("From;To;Traffic (GB per month)\nOslo;Voss;20\n", "", "capital B", "per month"),
		traffic("From;To;Bytes\nOslo;Voss;20\n", "", `"bytes"`),
		traffic("From;To;Traffic per user (Mbps)\nOslo;Voss;20\n", "", `"per user"`),
		traffic("From;To;Rate (pps);Rate (Mbps)\nOslo;Voss;90000;20\n", "Oslo-Voss,Oslo,Voss,0.02", `"Rate (pps)"`),
		traffic("From;To;Packets/s\nOslo;Voss;90000\n", "-", `error export.csv: "Packets/s" counts packets`),
		traffic("From;To;Value;Unit\nOslo;Voss;90000;pps\nOslo;Voss;20;Mbps\n", "Oslo-Voss,Oslo,Voss,0.02", "counts packets are left out"),
	))
}

func TestTrafficWithNoUnit(t *testing.T) {
	large := traffic("From;To;Commit rate\nOslo;Voss;2000000\n", "Oslo-Voss,Oslo,Voss,2000000", "unusually large")
	inKilobits := large.answering("demand-unit=kbit/s")
	inKilobits.want.demands = "Oslo-Voss,Oslo,Voss,2"
	withItems := func(s scenario) scenario {
		s.files = append(s.files, "catalog.csv", "Item,Capacity,Price\na,10,1\nb,100,5\n")
		return s
	}
	run(t, []scenario{
		large, inKilobits,
		withItems(traffic("From;To;Bandwidth\nOslo;Voss;200\nOslo;Bergen;300\n", "", "where the largest item carries 100")),
		withItems(traffic("From;To;Bandwidth\nOslo;Voss;20\nOslo;Bergen;30\n", "")),
		withItems(traffic("From;To;Tbps\nOslo;Voss;20\n", "", "out of scale with the catalog")),
		withItems(traffic("From;To;Gbps\nOslo;Voss;0.000002\n", "", "out of scale with the catalog")),
	})
}

func TestTimeSeries(t *testing.T) {
	// Twenty samples of 1 to 20 have the peak 20, the 95th percentile 19 and the mean 10.5.
	long := func(header string, time func(i int) string) string {
		text := header + "\n"
		for i := 1; i <= 20; i++ {
			text += fmt.Sprintf("%s;Oslo;Voss;%d\n%[1]s;Oslo;Bergen;3\n", time(i), 1+(i*7)%20)
		}
		return text
	}
	stamp := func(i int) string { return fmt.Sprintf("2026-02-%02dT08:00:00Z", i) }
	tall, wide, across, row := long("When;From;To;Gbps", stamp), "Time;Oslo -> Voss (Mbps);Oslo -> Bergen (Mbps)\n", "From;To", "\nOslo;Voss"
	for i := 1; i <= 20; i++ {
		wide += fmt.Sprintf("%s;%d;3000\n", stamp(i), 1000*i)
		across, row = across+fmt.Sprintf(";%02d:00", i), row+fmt.Sprintf(";%d Gbps", i)
	}
	const asked = "Which figure of each time series"
	var scenarios []scenario
	for _, text := range []string{
		tall, wide + "Average;10500;3000\n", across + row + "\nOslo;Bergen" + strings.Repeat(";3 Gbps", 20) + "\n",
		long("timestamp;src;dst;gbps", func(i int) string { return fmt.Sprint(1770000000 + 300*i) }),
		long("Zeitpunkt;Von;Nach;Verkehr (Gbit/s)", func(i int) string { return fmt.Sprintf("%02d.02.2026 08:00", i) }),
		long("Heure;Origine;Destination;Débit (Gbit/s)", func(i int) string { return fmt.Sprintf("%dh00", i) }),
		long("Día;Origen;Destino;Tráfico (Gbps)", func(i int) string { return fmt.Sprint(i) }),
	} {
		for answer, want := range map[string]string{"": "20", "samples=p95": "19", "samples=mean": "10.5"} {
			s := traffic(text, "Oslo-Voss,Oslo,Voss,"+want+" | Oslo-Bergen,Oslo,Bergen,3", asked)
			if answer != "" {
				s = s.answering(answer)
			}
			scenarios = append(scenarios, s)
		}
	}
	run(t, append(scenarios,
		traffic(long("Date;From;To;Gbps", stamp), "Oslo-Voss,Oslo,Voss,8 | Oslo-Bergen,Oslo,Bergen,3").answering("rows="+stamp(1)),
		traffic("Date;Time;From;To;Gbps\n2026-02-01;08:00;Oslo;Voss;1\n2026-02-01;09:00;Oslo;Voss;4\n2026-02-02;08:00;Oslo;Voss;2\n", "Oslo-Voss,Oslo,Voss,4", asked),
		traffic("Circuit;From;To;Gbps;Ordered\nC1;Oslo;Voss;1;2026-02-01\nC2;Oslo;Voss;4;2026-03-01\n", "C1,Oslo,Voss,1 | C2,Oslo,Voss,4", `"Ordered"`),
	))
}

func TestStatisticsAreNotAddedUp(t *testing.T) {
	var scenarios []scenario
	for _, c := range [][4]string{
		{"From;To;Metric;Gbps", "avg", "p95", "max"}, {"From;To;Statistic;Gbps", "Average", "95th percentile", "Peak"},
		{"Von;Nach;Kennzahl;Gbit/s", "Mittelwert", "95. Perzentil", "Maximum"}, {"Origine;Destination;Mesure;Gbit/s", "moyenne", "95e centile", "pointe"},
		{"Origen;Destino;Medida;Gbps", "media", "percentil 95", "pico"},
	} {
		text := fmt.Sprintf("%s\nOslo;Voss;%s;2\nOslo;Voss;%s;5\nOslo;Voss;%s;7\n", c[0], c[1], c[2], c[3])
		scenarios = append(scenarios, traffic(text, "Oslo-Voss,Oslo,Voss,7", "They are not added up"), traffic(text, "Oslo-Voss,Oslo,Voss,5").answering("statistic="+c[2]))
	}
	run(t, append(scenarios,
		traffic("From;To;Avg (Gbps);P95 (Gbps);Max (Gbps)\nOslo;Voss;2;5;7\n", "Oslo-Voss,Oslo,Voss,7", "Several columns"),
		traffic("From;To;In (Gbps);Out (Gbps)\nOslo;Voss;2;5\nOslo;Bergen;4;1\n", "Oslo-Voss,Oslo,Voss,5 | Oslo-Bergen,Oslo,Bergen,4", "Several columns"),
	))
}

func TestPairsThatRecur(t *testing.T) {
	const twice, asked = "From;To;Gbps\nOslo;Voss;5\nOslo;Bergen;1\nOslo;Voss;2\n", "comes more than once"
	run(t, []scenario{
		traffic(twice, "Oslo-Voss,Oslo,Voss,5 | Oslo-Bergen,Oslo,Bergen,1 | Oslo-Voss #2,Oslo,Voss,2", asked),
		traffic(twice, "Oslo-Voss,Oslo,Voss,5 | Oslo-Bergen,Oslo,Bergen,1").answering("repeats=largest"),
		traffic(twice, "Oslo-Bergen,Oslo,Bergen,1 | Oslo-Voss,Oslo,Voss,2").answering("repeats=last"),
		traffic("Circuit;From;To;Gbps\nC1;Oslo;Voss;5\nC2;Oslo;Voss;5\n", "C1,Oslo,Voss,5 | C2,Oslo,Voss,5"),
		traffic("Service;From;To;Gbps\nVoice;Oslo;Voss;1\nData;Oslo;Voss;5\nBoth;Oslo;Voss;6\n", "", asked),
	})
}
