package importers_test

import (
	"fmt"
	"strings"
	"testing"

	"trunkline/importers"
	"trunkline/model"
)

// protecting returns a demand for each line of cells under some headers, and settings if there are any.
func protecting(headers, lines, settings string) files {
	demands := "Name,From,To,Demand," + headers + "\n"
	for i, line := range strings.Split(lines, "|") {
		demands += fmt.Sprintf("D%d,A,B,1,%s\n", i, line)
	}
	f := files{"demands.csv", demands, "links.csv", "From,To,Fixed cost\nA,B,1\n"}
	if settings != "" {
		f = append(f, "settings.csv", "Setting,Value\n"+strings.ReplaceAll(settings, "|", "\n")+"\n")
	}
	return f
}

// schemes writes what each demand gets once the settings have filled its blanks.
func schemes(t *testing.T, n *model.Network) string {
	t.Helper()
	instance, err := model.Compile(n)
	must(t, err)
	var all []string
	for _, request := range instance.Requests {
		all = append(all, string(request.Protection)+map[bool]string{true: " shared"}[request.Shared])
	}
	return strings.Join(all, "|")
}

func TestProtectionAndBackupAreReadTogether(t *testing.T) {
	for _, c := range []struct {
		name, headers, lines, settings, want string
		says, answers                        []string
	}{
		{name: "Backup for Protection", headers: "Backup", lines: "yes|no|site|link|1+1|dedicated||-", want: "link|none|site|link|link|link|none|none",
			says: says(`"1+1" is read as link protection with a dedicated backup`)},
		{name: "Backup for Protection beside a setting", headers: "Backup", lines: "no|dedicated|", settings: "Protection,link", want: "none|link|link"},
		{name: "Backup for Protection beside a setting of none", headers: "Backup", lines: "dedicated|", settings: "Protection,none", want: "link|none"},
		{name: "Backup for Protection beside a setting of site", headers: "Backup", lines: "dedicated|", settings: "Protection,site", want: "link|site",
			says: says("--answer backup-protection=site")},
		{name: "and answered", headers: "Backup", lines: "dedicated|", settings: "Protection,site", answers: says("backup-protection=site"), want: "site|site"},
		{name: "Backup alone", headers: "Backup", lines: "shared|dedicated|", want: "link shared|link|none", says: says("note demands.csv!E1: demands with a Backup and no Protection are given Protection link")},
		{name: "mixed values", headers: "Backup", lines: "shared|site|no|yes|1+1|SBPP node disjoint", want: "link shared|site|none|link|link|site shared"},
		{name: "Backup follows the setting's level", headers: "Backup", lines: "shared|dedicated|", settings: "Protection,site", want: "site shared|site|site"},
		{name: "exceptions to sharing", headers: "Backup", lines: "dedicated|", settings: "Protection,site|Backup,shared", want: "site|site shared"},
		{name: "both", headers: "Protection,Backup", lines: "site,shared|link,dedicated|link,|,shared|none,dedicated|,|yes,site", want: "site shared|link|link|link shared|none|none|site"},
		{name: "an explicit none stays", headers: "Protection,Backup", lines: ",shared|none,shared", settings: "Protection,none", want: "none|none", says: says("this demand and 1 more have no Protection")},
		{name: "they disagree", headers: "Protection,Backup", lines: "link,no|none,yes|1+1,shared|link,site", want: "link|none|link shared|link",
			says: says(`F2: Protection is "link" and Backup is "no", which disagree`, `F3: Protection is "none"`, "F4: Protection", "F5: Protection")},
		{name: "kinds under Protection", headers: "Protection", lines: "shared mesh|1+1|1:1|link|", settings: "Backup,shared", want: "link shared|link|link|link shared|none",
			says: says("note settings.csv!B2: Backup applies to the demands that have a Protection")},
		{name: "a kind under Protection beside a setting of site", headers: "Protection", lines: "shared", settings: "Protection,site", want: "site shared"},
		{name: "schemes that are not modelled", headers: "Protection", lines: "1:N|restoration|1+1+R", want: "link shared|link shared|link",
			says: says(`"1:N"? Assumed: A shared backup`, "--answer backup-restoration=none", `"1+1+R"? Assumed: A dedicated`)},
		{name: "and answered too", headers: "Protection", lines: "1:N|restoration", answers: says("backup-1-n=dedicated", "backup-restoration=none"), want: "link|none"},
		{name: "a second column of protection", headers: "Protected,Protection type", lines: "yes,shared|yes,1+1|no,", want: "link shared|link|none"},
		{name: "the kind in the header", headers: "Shared protection", lines: "yes|no", want: "link shared|none"},
		{name: "Backup is something else", headers: "Protection,Backup", lines: "link,via Oslo|site,via Voss", want: "link|site", says: says(`"Backup" is not used`)},

		{name: "setting alone", headers: "Max hops", lines: "", settings: "Backup,shared", want: "link shared", says: says("note settings.csv!B2: there is a Backup and no Protection")},
		{name: "setting with exceptions", headers: "Protection", lines: "none|", settings: "Backup,shared", want: "none|link shared"},
		{name: "setting for Protection", headers: "Protection", lines: "site|", settings: "Backup,dedicated", want: "site|link"},
		{name: "setting of a level", headers: "Max hops", lines: "", settings: "Backup,node", want: "site"},
		{name: "setting of no", headers: "Max hops", lines: "", settings: "Backup,no", want: "none"},
		{name: "setting beside Failure utilization", headers: "Protection", lines: "site|", settings: "Failure utilization,|Protection,|Backup,dedicated", want: "site|none"},
		{name: "the defaults written out", headers: "Max hops", lines: "", settings: "Backup,dedicated|Protection,none", want: "none"},
		{name: "a dash for none", headers: "Max hops", lines: "", settings: "Protection,-|Backup,shared", want: "none", says: says("no demand is protected")},
		{name: "settings in any order", headers: "Max hops", lines: "", settings: "Backup,shared|Protection,site", want: "site shared"},
		{name: "a kind under the setting Protection", headers: "Max hops", lines: "", settings: "Protection,SBPP", want: "link shared"},
		{name: "settings that disagree", headers: "Max hops", lines: "", settings: "Protection,1+1|Backup,shared", want: "link shared", says: says("which disagree")},
	} {
		t.Run(c.name, func(t *testing.T) {
			result := protecting(c.headers, c.lines, c.settings).read(t, c.answers...)
			outcome{says: c.says, quiet: true}.check(t, result)
			if got := schemes(t, result.Network); got != c.want {
				t.Errorf("got %s, want %s", got, c.want)
			}
			again := files{"again.xlsx", string(templateOf(t, result.Network))}.read(t)
			if got := schemes(t, again.Network); got != c.want {
				t.Errorf("its template gives %s, want %s", got, c.want)
			}
		})
	}
}

func TestBadBackupsAreErrorsAtTheirCells(t *testing.T) {
	run(t, []scenario{
		{name: "cell", files: protecting("Protection,Backup", "link,shared|link,shraed", ""), want: outcome{says: says(`error demands.csv!F3: "shraed" is not a choice here. Use dedicated or shared`)}},
		{name: "setting", files: protecting("Protection", "link", "Backup,half"), want: outcome{says: says(`error settings.csv!B2: "half" is not a choice here`)}},
		{name: "share", files: protecting("Protection", "shared", "Failure utilization,95"), want: outcome{says: says("error settings.csv!B2: Failure utilization")}},
	})
}

func TestFailureUtilizationInPlannersWords(t *testing.T) {
	for _, row := range []string{
		"Failure utilization,0.95", "failure utilisation,95%", "Failure utilization (%),95", "Max utilization (failure),95 %", "Max. utilisation under failure,0.95",
		"Worst-case utilization,0.95", "Auslastung im Fehlerfall,95%", "Taux d'utilisation en cas de panne,95%", "Utilización en caso de fallo,95%",
	} {
		outcome{settings: "Max utilization=0.5,Failure utilization=0.95", quiet: true}.check(t, protecting("Protection", "shared", "Max utilization (normal),50%|"+row).read(t))
	}
}

func TestAnUpdateOfBackupsKeepsTheProtection(t *testing.T) {
	current := protecting("Protection", "site|link|", "").read(t).Network
	result := protecting("Backup", "shared||shared", "")[:2].open(t).Read(importers.Options{Current: current})
	if got := schemes(t, result.Network); got != "site shared|link|link shared" {
		t.Error(got)
	}
}

func TestMappingsOfFormat1KeepTheirMeaning(t *testing.T) {
	for columns, want := range map[string]string{
		`"Backup": {"field": "Protection"}`:                         "link|site|none",
		`"Backup": {"field": ""}`:                                   "none|none|none",
		`"Class": {"field": "Protection"}`:                          "none|link|site",
		`"Class": {"field": "Protection"}, "Backup": {"field": ""}`: "none|link|site",
	} {
		mapping, err := importers.DecodeMapping([]byte(`{"format": "trunkline-mapping", "version": 1, "sheets": [{"sheet": "demands.csv", "columns": {` + columns + `}}]}`))
		must(t, err)
		result := protecting("Class,Backup", ",dedicated|link,node|site,no", "").open(t).Read(importers.Options{Mapping: mapping})
		if got := schemes(t, result.Network); got != want {
			t.Errorf("%s: got %s, want %s", columns, got, want)
		}
	}
}

// olderTemplate has the columns and settings of format 1, so the user's first own column stands where Backup does now.
func olderTemplate(t *testing.T, backup string) files {
	return files{"old.xlsx", workbook(t, nil,
		"Links", "From|To|Fixed cost\nA|B|1",
		"Demands", "Name|From|To|Demand|Direction|Protection|Max hops|Max length|Route|Backup\nD0|A|B|1||||||"+backup,
		"Settings", "Setting|Value\nCurrency|EUR\nCapacity unit\nRoute factor\nKm per X/Y unit\nTerm\nMax utilization\nSplit\nDirection\nProtection")}
}

func TestAnOwnColumnCalledBackupStaysTheUsersOwn(t *testing.T) {
	result := olderTemplate(t, "dedicated").read(t)
	outcome{says: says(`your own column "Backup"`), quiet: true}.check(t, result)
	own := result.Network
	if got := schemes(t, own); got != "none" || own.Demands[0].Extra["Backup"] != "dedicated" {
		t.Errorf("got %s with %v", got, own.Demands[0].Extra)
	}

	updated := protecting("Protection", "shared", "")[:2].open(t).Read(importers.Options{Current: own}).Network
	if got := schemes(t, updated); got != "link shared" || updated.Demands[0].Extra["Backup (own)"] != "dedicated" {
		t.Errorf("an update gives %s with %v", got, updated.Demands[0].Extra)
	}

	result = olderTemplate(t, "shared").read(t)
	outcome{says: says("this template is older than the column"), quiet: true}.check(t, result)
	if got := schemes(t, result.Network); got != "link shared" {
		t.Errorf("a column that was added for sharing gives %s", got)
	}
}

func TestTypedSchemes(t *testing.T) {
	for _, c := range [][3]string{
		{"Backup", "1+1", "dedicated"}, {"Backup", "SBPP", "shared"}, {"Backup", "-", ""}, {"Protection", "node", "site"}, {"Protection", "1+1", "link"},
		// What one cell cannot hold is left for SetCell to refuse.
		{"Protection", "shared", "shared"}, {"Backup", "yes", "yes"}, {"Backup", "1:N", "1:N"},
	} {
		if got, err := importers.ParseCell(model.Settings{}, model.Column{Name: c[0], Kind: model.ChoiceKind}, c[1]); got != c[2] || err != nil {
			t.Errorf("%s %q: got %q, %v", c[0], c[1], got, err)
		}
	}
}
