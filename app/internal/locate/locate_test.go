package locate

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"trunkline/app/internal/gazetteer"
	"trunkline/model"
)

// chains returns a network with a link between each two names that a > joins.
func chains(lines ...string) *model.Network {
	n := &model.Network{}
	for _, line := range lines {
		names := strings.Split(line, " > ")
		for i, name := range names {
			if !slices.ContainsFunc(n.Sites, func(s model.Site) bool { return s.Name == name }) {
				n.Sites = append(n.Sites, model.Site{Name: name})
			}
			if i > 0 {
				n.Links = append(n.Links, model.Link{From: names[i-1], To: name})
			}
		}
	}
	n.NameUnnamed()
	return n
}

// want holds matches against the starts of places' names. A ? marks one in doubt, and stands alone for none.
func want(t *testing.T, n *model.Network, places map[string]string) {
	t.Helper()
	for _, match := range Sites(n, Unplaced(n), nil) {
		got, name := "", n.Sites[match.Row].Name
		if !match.Sure {
			got = "?"
		}
		if len(match.Places) > 0 {
			got += match.Places[0].String()
		}
		if start, listed := places[name]; listed && (!strings.HasPrefix(got, start) || start == "?" && got != start) || !listed && !match.Sure {
			t.Errorf("%s is at %q (%s), want %q", name, got, match.Remark, start)
		}
		if !match.Sure && match.Remark == "" {
			t.Errorf("%s is in doubt for no reason", name)
		}
	}
}

func TestNamesAreReadAsPeopleWriteThem(t *testing.T) {
	want(t, chains(
		"PARIS > Lyon-PoP2 > St Etienne > clermont ferrand > POP_Orleans_01 > PARIS > LeMans > Nantes Sud > Bordeaux (FR) > ToulouseDC1 > Marseilles",
		"Lyon-PoP2 > Geneva > Strassburg > Muenchen > Cologne > Bruxelles > Lille-Fives > Dunkirk", "Marseilles > Marseille 02 > Nice",
	), map[string]string{
		"PARIS": "Paris, Île", "Lyon-PoP2": "Lyon", "St Etienne": "Saint-Étienne", "POP_Orleans_01": "Orléans", "LeMans": "Le Mans", "Geneva": "Genève",
		"Muenchen": "Munich", "Cologne": "Köln", "Bruxelles": "Brussels", "Lille-Fives": "Lille", "Dunkirk": "Dunkerque", "Marseille 02": "Marseille, ",
	})
}

func TestNeighboursSettleNamesakes(t *testing.T) {
	want(t, chains("Brest > Rennes > Paris > Saint-Denis", "Paris > Lyon > Vienne > Valence > Avignon"),
		map[string]string{"Brest": "Brest, Brittany", "Saint-Denis": "Saint-Denis, Île", "Vienne": "Vienne, Rh", "Valence": "Valence, Rh"})
	want(t, chains("Warszawa > Brest > Minsk"), map[string]string{"Brest": "Brest, Belarus"})
	want(t, chains("Brest-1 > Brest-2 > Paris"), map[string]string{"Brest-1": "Brest, Brittany", "Brest-2": "Brest, Brittany"})
	want(t, chains("Houston > Dallas > Paris > Tulsa"), map[string]string{"Paris": "Paris, Texas"})
	want(t, chains("Hartford > Springfield > Boston > Manchester > Portland"),
		map[string]string{"Springfield": "Springfield, Mass", "Manchester": "Manchester, New H", "Portland": "Portland, Maine"})
	want(t, chains("Sydney > Singapore > Frankfurt > London > New York > Los Angeles > Tokyo"),
		map[string]string{"London": "London, England", "Sydney": "Sydney, New South", "Frankfurt": "Frankfurt am Main"})
}

func TestWhatIsGivenOutweighsSize(t *testing.T) {
	want(t, chains("Portland ME > Boston > Cambridge, United Kingdom > London"), map[string]string{"Portland ME": "Portland, Maine", "Cambridge, United Kingdom": "Cambridge, England"})

	n := chains("Depot > Birmingham")
	n.Sites[0].Latitude, n.Sites[0].Longitude = model.Some(33.7), model.Some(-84.4)
	want(t, n, map[string]string{"Birmingham": "Birmingham, Alabama"})

	n = chains("Seattle > Portland")
	n.Links[0].Length = model.Some(4400)
	want(t, n, map[string]string{"Portland": "Portland, Maine"})

	n = chains("Richmond > Springfield")
	matches := Sites(n, Unplaced(n), map[int]*gazetteer.Place{0: gazetteer.Search("Boston, MA")[0].Place})
	if got := matches[1].Places[0].Region.Code; got != "MA" || !matches[1].Sure {
		t.Errorf("beside a chosen place, Springfield is %+v in %s", matches[1], got)
	}
}

func TestNothingIsGuessed(t *testing.T) {
	want(t, chains(
		"Lille > Paris > Dijon > Lyon > Grenoble > Marseille > Toulouse > Bordaux > Nantes > Rennes > Paris > Reims > Metz > Nancy",
		"Lyon > Usine 4", "Toulouse > Saint-Denis-de-Pile", "Marseille > NCE", "Dijon > Paris Gare de Lyon", "Rennes > Bend", "Nancy > Nantes, Spain", "Dijon > Vitry",
	), map[string]string{
		"Bordaux": "?Bordeaux", "Usine 4": "?", "Saint-Denis-de-Pile": "?Saint-Denis", "NCE": "?Nice", "Paris Gare de Lyon": "?Paris", "Bend": "?Bend",
		"Nantes, Spain": "?Nantes", "Vitry": "?Vitry-",
	})
	want(t, chains("Springfield"), map[string]string{"Springfield": "?Springfield"})
	want(t, chains("Exchange > Victoria > Docks > Old Mill > Brewery > Airport"),
		map[string]string{"Exchange": "?", "Victoria": "?Hong Kong", "Docks": "?", "Old Mill": "?", "Brewery": "?", "Airport": "?"})

	// Of these towns in Kentucky and Indiana, only the larger namesakes are listed.
	towns := Sites(chains("Louisville > Frankfort > Lexington > Covington > Warsaw > Milan > Cincinnati > Dayton > Indianapolis > Bloomington > Louisville"), []int{0, 1, 2, 3, 4, 5, 6, 7, 8, 9}, nil)
	if towns[4].Sure || towns[5].Sure || !towns[2].Sure {
		t.Errorf("two namesakes abroad vouch for each other: %+v", towns)
	}

	n := chains("Toulouse > Lille")
	n.Links[0].Length = model.Some(12)
	want(t, n, map[string]string{"Toulouse": "?Toulouse", "Lille": "?Lille"})
}

// Each trial joins some cities of a country to their nearest, and then forgets where they are.
func TestSureMatchesOfRandomNetworksAreRight(t *testing.T) {
	random, sure, all := rand.New(rand.NewPCG(1, 1)), 0, 0
	for _, country := range slices.Repeat([]string{"FR", "DE", "US", "GB", "ES", "BR", "IN", "JP", "MX", "AU"}, 3) {
		var cities []*gazetteer.Place
		for i := range gazetteer.Places() {
			if p := &gazetteer.Places()[i]; p.Region.Country.Code == country && len(cities) < 400 {
				cities = append(cities, p)
			}
		}
		random.Shuffle(len(cities), func(i, j int) { cities[i], cities[j] = cities[j], cities[i] })
		n, truth := &model.Network{}, map[string]*gazetteer.Place{}
		for _, city := range cities[:30] {
			others := slices.Clone(cities[:30])
			slices.SortFunc(others, func(a, b *gazetteer.Place) int { return int(kmBetween(a, city) - kmBetween(b, city)) })
			for _, other := range others[1:4] {
				n.Links = append(n.Links, model.Link{From: city.Name, To: other.Name})
			}
			if truth[city.Name] == nil {
				truth[city.Name], n.Sites = city, append(n.Sites, model.Site{Name: city.Name})
			}
		}
		for _, match := range Sites(n, Unplaced(n), nil) {
			all++
			if right := truth[n.Sites[match.Row].Name]; match.Sure {
				sure++
				if kmBetween(match.Places[0], right) > cityWidth {
					t.Errorf("%s is put at %s (%s)", right, match.Places[0], match.Remark)
				}
			}
		}
	}
	if t.Logf("%d of %d are sure", sure, all); sure < all*9/10 {
		t.Error("too few are sure")
	}
}

func TestApplyLeavesLengthsEstimatedAndDoubtsThoseOfNothing(t *testing.T) {
	n := chains("Paris > Lyon-1 > Lyon-2 > Dijon > Usine")
	n.Links[2].Length = model.Some(200)
	places := map[int]*gazetteer.Place{}
	for _, match := range Sites(n, Unplaced(n), nil)[:4] {
		places[match.Row] = match.Places[0]
	}
	effect, lengths := Apply(n, places), n.Lengths()
	if math.Abs(lengths[0].Km-392) > 3 || !lengths[0].Estimated || lengths[2] != (model.Length{Km: 200, Known: true}) {
		t.Errorf("the lengths are %v", lengths)
	}
	if open := n.OpenAssumptions(); effect.Estimated != 2 || effect.Unknown != 1 || len(open) != 1 || !strings.Contains(open[0].Message, "Lyon-1-Lyon-2") {
		t.Errorf("the effect is %+v, with the assumptions %v", effect, open)
	}
}

func TestItIsOfferedForCitiesWithoutLengths(t *testing.T) {
	measured := chains("Paris > Lyon")
	measured.Links[0].Length = model.Some(460)
	for n, want := range map[*model.Network]bool{chains("Paris > Lyon-2 > Usine"): true, measured: false, chains("A > N2 > Site 3 > 4 > R1"): false, {}: false} {
		if Promising(n) != want {
			t.Errorf("for %v it is not %v", n.Sites, want)
		}
	}
}
