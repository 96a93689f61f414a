package sheet

import (
	"regexp"
	"strings"
)

// A spelling tells the words of some languages from what a wrong encoding makes of them.
type spelling struct {
	words     *regexp.Regexp // in lower case
	forbidden *regexp.Regexp // what is not found in them; nil unless the letters are Latin
}

// latinSpelling takes the letters beyond a to z of each language. No word mixes two languages.
func latinSpelling(never string, alphabets ...string) *spelling {
	return &spelling{
		regexp.MustCompile(`^(?:[a-z` + strings.Join(alphabets, `]+|[a-z`) + `]+)$`),
		regexp.MustCompile(never),
	}
}

func scriptSpelling(letters string) *spelling {
	return &spelling{words: regexp.MustCompile(`^[` + letters + `]+$`)}
}

var (
	// What Western never has is what it makes of the Central European ő, ń, ř, č, ě, ň and ů.
	western = latinSpelling(`(^|[^ç])õ([^e]|$)|ñ[^aeiouáéíóú]|ø[aeiouáéí]|è[aiouyáí]|è[^aeiou]+[aiouyáí][^e]*$|[ìòù].`,
		"àáâãçéêíóôõúü", "áéíñóúü", "àâæçèéêëîïôœùûüÿ", "äöüßé", "àèéìòù", "æøåäöé", "áéíšž")
	central = latinSpelling(`ŕ$`, "ąćęłńóśźż", "áčďéěíňóřšťúůýž", "áäčďéíĺľňóôŕšťúýž", "áéíóöőúüű", "ăâîşţ", "čćđšž", "äöüß")
	turkish = latinSpelling(`^ğ`, "âçğıîöşûü")
	baltic  = latinSpelling(`^ų`, "ąčęėįšųūž", "āčēģīķļņšūž", "äõöüšž")

	cyrillic, greek, thai = scriptSpelling(`а-яёєіїґўјљњћђџ`), scriptSpelling(`\p{Greek}`), scriptSpelling(`\p{Thai}`)
	arabic, hebrew        = scriptSpelling(`\p{Arabic}`), scriptSpelling(`א-ת`)

	chinese      = scriptSpelling(eastAsianCommon + `\x{4e00}-\x{9fff}`)
	kanaAndKanji = scriptSpelling(eastAsianCommon + `\x{4e00}-\x{9fff}\x{3040}-\x{30ff}\x{ff61}-\x{ff9f}`)
	hangul       = scriptSpelling(eastAsianCommon + `\x{ac00}-\x{d7a3}`)
)

const eastAsianCommon = `a-z\x{3000}-\x{303f}\x{ff01}-\x{ff5e}`

var (
	// symbols stand beside words in any language: Ø20, m³, Nº, “Big”, or the rules of a list.
	symbols = regexp.MustCompile(`[\x00-@\[-\x60{-\x7f\x{a0}\x{ad}’´–—×÷·•°®™©§±²µ½¼¾€…«»‰№│║]|^[“‘„¿¡Øøºª]+|[”“‘Øøºª£¥]+$|(?:^|[mM]|ft|in)³|[Nn]º|.*(?:──|══).*`)
	// Latin text seldom has four accents or signs in a row, but for the dots and dashes that fill a space.
	nonASCIIRun = regexp.MustCompile(`[^\x00-\x7f\x{a0}—–…·•“”\x{2500}-\x{257f}]{4}`)
	// A capital with an accent does not follow a small letter.
	mixedCase = regexp.MustCompile(`\p{Ll}[^\P{Lu}A-Z]`)
)

func (s *spelling) isPlausible(text string) bool {
	if s.forbidden != nil && nonASCIIRun.MatchString(text) {
		return false
	}
	for _, word := range symbols.Split(text, -1) {
		lower := strings.ToLower(word)
		if !isASCII(word) && (mixedCase.MatchString(word) || !s.words.MatchString(lower) || s.forbidden != nil && s.forbidden.MatchString(lower)) {
			return false
		}
	}
	return true
}
