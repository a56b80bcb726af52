package codepage

import (
	"strings"
	"testing"
)

var texts = map[string][]string{
	"windows-1252": {
		"München", "Köln;Düsseldorf;Gießen", "MÜNCHEN,KÖLN", "Tromsø,Bodø,Førde,Gjøvik", "Ålesund,Værøy,Næstved,Århus", "Tromsø", "Bodø", "L ø", "Malmö,Växjö,Umeå,Jyväskylä",
		"Nîmes,Châlons,Châteauroux", "Liège,Sète,Genève,Besançon,Saint-Étienne,L’Haÿ", "Liège", "Nîmes", "Cœuvres", "A Coruña,Logroño,Cádiz,León", "Coruña", "São Paulo,Guimarães,Camões,Iguaçu",
		"Forlì,Cefalù,Città,Nardò", "Ísafjörður,Þórshöfn,Hafnarfjörður", "Hafnarfjörður", "Mataró,Vilanova i la Geltrú,Sant Adrià de Besòs", "Tiranë,Durrës,Korçë,Vlorë", "Zoë,België",
		"São Paulo,Tromsø,Zürich,Liège,Coruña,Forlì,Šibenik,Bogotá", "Price (€),5 €,k€", "£120,£k", "48°08'N", "Nº 5,1ª,m²,5 µs", "A – B,“core”,1\u00a0250", "4×10G,±5,½", "à", "Prix à l’unité", "Débit", "Länge",
	},
	"windows-1250": {
		"Wrocław", "Gdańsk,Toruń", "Łomża,Częstochowa,Świnoujście", "BIAŁYSTOK,ŁÓDŹ", "Plzeň,České Budějovice,Přerov,Třebíč", "Děčín,Kroměříž", "Košice,Trenčín,Piešťany,Ľubovňa",
		"Győr,Pécs,Hódmezővásárhely,Gödöllő,Nagykőrös", "Iaşi,Braşov,Constanţa", "Bacău,Brăila,Buzău", "Čakovec,Đakovo,Poreč,Metković",
	},
	"windows-1251": {"Москва", "Казань,Самара,Уфа", "Київ,Львів,Одеса", "МОСКВА,ТВЕРЬ", "София,Пловдив"},
	"windows-1253": {"Αθήνα", "Θεσσαλονίκη,Πάτρα,Λάρισα", "Βόλος,Χανιά"},
	"windows-1254": {"İzmir,Eskişehir,Muğla", "Diyarbakır,Şanlıurfa,Çorum", "Eskişehir,Kırşehir"},
	"windows-1257": {"Šiauliai,Panevėžys,Klaipėda", "Rīga,Cēsis,Liepāja,Ķekava,Rēzekne"},
	"iso-8859-2":   {"Świnoujście,Elbląg,Łódź"},
	"ibm850":       {"München,Köln", "Orléans,Besançon,Sète", "Logroño,Cádiz,León"},
	"ibm852":       {"Wrocław,Gdańsk,Częstochowa,Łódź", "Plzeň,Přerov,Děčín"},
	"macintosh":    {"Zürich,Köln,Genève", "Orléans,Besançon,Sète", "Logroño,Cádiz,León"},
	"shift_jis":    {"東京,大阪,名古屋", "さいたま,サイト"},
	"gbk":          {"北京,上海,广州", "成都,武汉,南京"},
}

func TestGuessReadsTheWords(t *testing.T) {
	for name, list := range texts {
		page, err := Named(name)
		if err != nil {
			t.Fatal(err)
		}
		for _, text := range list {
			text = "From,To\n" + text
			encoded, err := page.Encoding.NewEncoder().String(text)
			if err != nil {
				t.Fatalf("%s in %s: %v", text, name, err)
			}
			if got := Guess(encoded); got.Name != name {
				t.Errorf("%q in %s is read in %s, as %q", text, name, got.Name, Decode(got.Encoding, encoded))
			}
		}
	}
}

func TestDeclaredAndNumbered(t *testing.T) {
	for label, want := range map[string]string{"Windows-1250": "ł", "latin1": "³", "ISO-8859-2": "ł", "IBM850": "│"} {
		if got := Decode(Declared(label), "\xb3"); got != want {
			t.Errorf("%s gives %q, want %q", label, got, want)
		}
	}
	for number, want := range map[int]string{1251: "и", 852: "Ŕ", 10000: "Ë", 32769: "è"} {
		if got := Decode(Numbered(number), "\xe8"); got != want {
			t.Errorf("%d gives %q, want %q", number, got, want)
		}
	}
	if Declared("UTF-16") != nil || Declared("runic") != nil || Numbered(1200) != nil {
		t.Error("Unicode and unknown names must be left to the guess")
	}
	if _, err := Named("runic"); err == nil || !strings.Contains(err.Error(), "windows-1250") {
		t.Errorf("an unknown name must list the known ones: %v", err)
	}
}
