package codepage

import "regexp"

// language is what tells a language's words from the same bytes read in a wrong code page.
type language struct {
	letters  string         // those beyond a to z
	unlikely *regexp.Regexp // spellings that it seldom has, in a word in lower case
	rarity   int
}

func newLanguage(letters, unlikely string, rarity int) language {
	return language{letters, regexp.MustCompile(unlikely), rarity}
}

const noVowel = `^[b-df-hj-np-tv-xzçčďłňńřśšşťźžż]{3,}$`

var (
	german = newLanguage("äöüßé", `^ß|[äöü]{2}`, 0)

	western = []language{
		german,
		newLanguage("àâçéèêëîïôùûüÿœ", `ç([^aou]|$)|œ([^ui]|$)|à.|ù.|[èê][aiouáéí]|[aeiou]è$|^è[^vz]|[^aeouëï][ëï]|[âêîôû]$|[àâèêëîïôùû]{2}|[^aeiouy][^aeiouy]è[^aeiouy]{3}`, 0), // French
		newLanguage("áéíóúñü", `ñ([^aeiouáéíóú]|$)|[áéíóú]{2}`, 0),                         // Spanish
		newLanguage("áàâãçéêíóôõú", `ã[^oes]|õ([^e]|$)|ç([^aouãõáúó]|$)|.à|à.|ê[aiou]`, 0), // Portuguese
		newLanguage("àèéìòù", `[àèìòù].`, 0),                                               // Italian
		newLanguage("àçèéíïòóúü", `ç[^aouà]|[^aeiou]ï|[aeo]ò|[àèò][aeo]|^è`, 2),            // Catalan
		newLanguage("æøåé", `[æøå]{2}|ø[aeiou]|[aeiou][æø]`, 0),                            // Danish and Norwegian
		newLanguage("åäöé", `å[åäö]`, 0),                                                   // Swedish and Finnish
		newLanguage("ëç", `ëë`, 2),                                                         // Albanian
		newLanguage("äöõüšž", noVowel, 2),                                                  // Estonian
		newLanguage("áðéíóúýþæöø", `^ð|[^aeiouyáéíóúýæöørgf]ð|.þ|ý.*ý`, 2),                 // Icelandic and Faroese
	}
	central = []language{
		german,
		newLanguage("ąćęłńóśźż", noVowel+`|^[ąęń]|[ćńśź][aeiouy]|[^aeiouyó]ń`, 0),              // Polish
		newLanguage("áčďéěíňóřšťúůýž", `^[ěů]|[^aeiouyáéěíóúůý]ř([^aeiíě]|$)|[^bdfmnptv]ě`, 0), // Czech
		newLanguage("áäčďéíĺľňóôŕšťúýž", noVowel+`|[ĺŕ]`, 1),                                   // Slovak
		newLanguage("áéíóöőúüű", `[őű][aeou]`, 0),                                              // Hungarian
		newLanguage("ăâîşţ", `ăo`, 0),                                                          // Romanian
		newLanguage("čćđšž", noVowel+`|[^aeiou][ćđ][^aeiou]|[^aeiour]č[^aeiou][^aeiou]`, 0),    // Croatian and Slovene
	}
	turkish = []language{newLanguage("çğıİöşüâî", `(^|[^aeıioöuüâ])ğ`, 0)}
	baltic  = []language{
		newLanguage("ąčęėįšųūž", noVowel+`|[ąęų].`, 0),   // Lithuanian
		newLanguage("āčēģīķļņšūž", noVowel+`|ē[aou]`, 0), // Latvian
		newLanguage("äöõüšž", noVowel, 0),                // Estonian
	}
	cyrillic = []language{newLanguage("абвгдеёжзийклмнопрстуфхцчшщъыьэюяіїєґўјљњћђџ", `[ъщэфёђџ]|^[ьый]|[бвгджзклмнпрстхцчш]{4}|[бвгджзклмнпрстхцчш]й`, 0)}
	greek    = []language{newLanguage("αβγδεζηθικλμνξοπρστυφχψωςάέήίόύώϊϋ", `[ξψϊϋ]|ς.|[βγδζθκλμνπρστφχ]{4}|[βγδζθκλμπτφχ]$|[άέήίόύώ].*[άέήίόύώ]`, 0)}
)
