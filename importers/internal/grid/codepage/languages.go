package codepage

import "regexp"

// language is what tells a language's words from the same bytes read in a wrong code page.
type language struct {
	letters  string         // those beyond a to z
	unlikely *regexp.Regexp // spellings that it seldom has, in a word in lower case
	rarity   int            // what a text in it costs, and each of its words among those of another language
}

func newLanguage(letters, unlikely string) language {
	return language{letters, regexp.MustCompile(unlikely), 1}
}

// widespread makes a language whose names stand in any list of the world's cities, and so are no sign of a wrong code page.
func widespread(letters, unlikely string) language {
	return language{letters, regexp.MustCompile(unlikely), 0}
}

const noVowel = `^[b-df-hj-np-tv-xzçčďłňńřśšşťźžż]{3,}$`

var (
	german = widespread("äöüßé", `^ß|[äöü]{2}`)

	western = []language{
		german,
		// French
		widespread("àâçéèêëîïôùûüÿœ", `ç([^aou]|$)|œ([^ui]|$)|à.|ù.|[èê][aiouáéí]|[aeiou]è$|^è[^vz]|è[kj]|[^aeouëï][ëï]|[âêîôû]$|[àâèêëîïôùû]{2}|[^aeiouy][^aeiouy]è[^aeiouy]{3}`),
		// Spanish
		widespread("áéíóúñü", `ñ([^aeiouáéíóú]|$)|[áéíóú]{2}`),
		// Portuguese
		widespread("áàâãçéêíóôõú", `ã[^oes]|õ([^e]|$)|ç([^aouãõáúó]|$)|.à|à.|ê[aiou]`),
		// Italian
		widespread("àèéìòù", `[àèìòù].`),
		// Catalan
		newLanguage("àçèéíïòóúü", `ç[^aouà]|[^aeiou]ï|[aeo]ò|[àèò][aeoáéí]|^è|è[kj]|è$|[àèéíòóú].*[àèéíòóú]`),
		// Danish and Norwegian
		widespread("æøåé", `[æøå]{2}|[ptk]ø[eiaou]|[aiou][æø]`),
		// Swedish and Finnish
		widespread("åäöé", `å[åäö]`),
		// Albanian
		newLanguage("ëç", `ëë|ç[^aeëiouy]`),
		// Estonian
		newLanguage("äöõüšž", noVowel+`|õ$`),
		// Icelandic and Faroese
		newLanguage("áðéíóúýþæöø", `^ð|[^aeiouyáéíóúýæöørgf]ð|[^rsa]þ|þ$|þ[^aeiouyáéíóúýæörvj]|.{4}ý|ý$|ø[aeiouáí]`),
	}
	central = []language{
		german,
		// Polish
		newLanguage("ąćęłńóśźż", noVowel+`|^[ąęń]|[ćńśź][aeiouy]|[^aeiouyó]ń`),
		// Czech
		newLanguage("áčďéěíňóřšťúůýž", `^[ěů]|[^aeiouyáéěíóúůý]ř([^aeiíě]|$)|[^bdfmnptv]ě`),
		// Slovak
		newLanguage("áäčďéíĺľňóôŕšťúýž", noVowel+`|[ĺŕ]`),
		// Hungarian
		newLanguage("áéíóöőúüű", `[őű][aeou]`),
		// Romanian
		newLanguage("ăâîşţ", `ăo`),
		// Croatian and Slovene
		newLanguage("čćđšž", noVowel+`|[^aeiou][ćđ][^aeiou]|[^aeiour]č[^aeiou][^aeiou]`),
	}
	turkish = []language{newLanguage("çğıİöşüâî", `(^|[^aeıioöuüâ])ğ`)}
	baltic  = []language{
		// Lithuanian
		newLanguage("ąčęėįšųūž", noVowel+`|[ąęų].`),
		// Latvian
		newLanguage("āčēģīķļņšūž", noVowel+`|ē[aou]`),
		// Estonian
		newLanguage("äöõüšž", noVowel),
	}
	cyrillic = []language{newLanguage("абвгдеёжзийклмнопрстуфхцчшщъыьэюяіїєґўјљњћђџ", `[ъщэфёђџ]|^[ьый]|[бвгджзклмнпрстхцчш]{4}|[бвгджзклмнпрстхцчш]й`)}
	greek    = []language{newLanguage("αβγδεζηθικλμνξοπρστυφχψωςάέήίόύώϊϋ", `[ξψϊϋ]|ς.|[βγδζθκλμνπρστφχ]{4}|[βγδζθκλμπτφχ]$|[άέήίόύώ].*[άέήίόύώ]`)}
)
