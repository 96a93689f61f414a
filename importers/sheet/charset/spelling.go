package charset

import (
	"regexp"
	"strings"
)

// A spelling tells real words of some languages from the garbage that a wrong encoding produces.
type spelling struct {
	words     *regexp.Regexp // matches a word, in lower case, that has only the letters of one language
	forbidden *regexp.Regexp // matches sequences of letters that the languages never have; nil unless the script is Latin
}

// latinSpelling makes the spelling of some languages in the Latin script. Each alphabet lists one language's letters
// beyond a to z, and a word may not mix two alphabets.
func latinSpelling(forbidden string, alphabets ...string) *spelling {
	return &spelling{
		words:     regexp.MustCompile(`^(?:[a-z` + strings.Join(alphabets, `]+|[a-z`) + `]+)$`),
		forbidden: regexp.MustCompile(forbidden),
	}
}

// scriptSpelling makes a spelling that accepts any word of the letters, which are written as in a regular expression's
// character class.
func scriptSpelling(letters string) *spelling {
	return &spelling{words: regexp.MustCompile(`^[` + letters + `]+$`)}
}

var (
	// The forbidden sequences are what Western makes of the Central European ő, ń, ř, č, ě, ň and ů.
	western = latinSpelling(`(^|[^ç])õ([^e]|$)|ñ[^aeiouáéíóú]|ø[aeiouáéí]|è[aiouyáí]|è[^aeiou]+[aiouyáí][^e]*$|[ìòù].`,
		"àáâãçéêíóôõúü", "áéíñóúü", "àâæçèéêëîïôœùûüÿ", "äöüßé", "àèéìòù", "æøåäöé", "áéíšž")
	central = latinSpelling(`ŕ$`, "ąćęłńóśźż", "áčďéěíňóřšťúůýž", "áäčďéíĺľňóôŕšťúýž", "áéíóöőúüű", "ăâîşţ", "čćđšž", "äöüß")
	turkish = latinSpelling(`^ğ`, "âçğıîöşûü")
	baltic  = latinSpelling(`^ų`, "ąčęėįšųūž", "āčēģīķļņšūž", "äõöüšž")

	cyrillic = scriptSpelling(`а-яёєіїґўјљњћђџ`)
	greek    = scriptSpelling(`\p{Greek}`)
	thai     = scriptSpelling(`\p{Thai}`)
	arabic   = scriptSpelling(`\p{Arabic}`)
	hebrew   = scriptSpelling(`א-ת`)

	chinese      = scriptSpelling(eastAsianCommon + `\x{4e00}-\x{9fff}`)
	kanaAndKanji = scriptSpelling(eastAsianCommon + `\x{4e00}-\x{9fff}\x{3040}-\x{30ff}\x{ff61}-\x{ff9f}`)
	hangul       = scriptSpelling(eastAsianCommon + `\x{ac00}-\x{d7a3}`)
)

// eastAsianCommon is what Chinese, Japanese and Korean text all have: Latin letters, CJK punctuation and full-width forms.
const eastAsianCommon = `a-z\x{3000}-\x{303f}\x{ff01}-\x{ff5e}`

var (
	// symbols matches what stands beside words in any language: Ø20, m³, Nº, “Big”, or the ruled lines of a list.
	symbols = regexp.MustCompile(`[\x00-@\[-\x60{-\x7f\x{a0}\x{ad}’´–—×÷·•°®™©§±²µ½¼¾€…«»‰№│║]|^[“‘„¿¡Øøºª]+|[”“‘Øøºª£¥]+$|(?:^|[mM]|ft|in)³|[Nn]º|.*(?:──|══).*`)
	// nonASCIIRun matches four accented letters or signs in a row, which Latin text seldom has. Dots and dashes that fill a
	// space do not count.
	nonASCIIRun = regexp.MustCompile(`[^\x00-\x7f\x{a0}—–…·•“”\x{2500}-\x{257f}]{4}`)
	// mixedCase matches an accented capital after a small letter.
	mixedCase = regexp.MustCompile(`\p{Ll}[^\P{Lu}A-Z]`)
)

// isPlausible reports whether every word of the text could be a word of the spelling's languages.
func (s *spelling) isPlausible(text string) bool {
	isLatin := s.forbidden != nil
	if isLatin && nonASCIIRun.MatchString(text) {
		return false
	}
	// Plain ASCII reads the same in every encoding, so only the other words are judged.
	for _, word := range symbols.Split(text, -1) {
		if isASCII(word) {
			continue
		}
		lower := strings.ToLower(word)
		hasForbidden := isLatin && s.forbidden.MatchString(lower)
		if hasForbidden || mixedCase.MatchString(word) || !s.words.MatchString(lower) {
			return false
		}
	}
	return true
}
