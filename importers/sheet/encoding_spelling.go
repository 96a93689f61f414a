package sheet

import (
	"regexp"
	"strings"
)

// A spelling tells the words of some languages from what a wrong encoding makes of them.
type spelling struct {
	words *regexp.Regexp // in lower case
	never *regexp.Regexp // what is not found in them; nil unless the letters are Latin
}

// latin takes the letters beyond a to z of each language. No word mixes two languages.
func latin(never string, alphabets ...string) *spelling {
	return &spelling{
		regexp.MustCompile(`^(?:[a-z` + strings.Join(alphabets, `]+|[a-z`) + `]+)$`),
		regexp.MustCompile(never),
	}
}

func script(letters string) *spelling {
	return &spelling{words: regexp.MustCompile(`^[` + letters + `]+$`)}
}

var (
	// What Western never has is what it makes of the Central European ő, ń, ř, č, ě, ň and ů.
	western = latin(`(^|[^ç])õ([^e]|$)|ñ[^aeiouáéíóú]|ø[aeiouáéí]|è[aiouyáí]|è[^aeiou]+[aiouyáí][^e]*$|[ìòù].`,
		"àáâãçéêíóôõúü", "áéíñóúü", "àâæçèéêëîïôœùûüÿ", "äöüßé", "àèéìòù", "æøåäöé", "áéíšž")
	central = latin(`ŕ$`, "ąćęłńóśźż", "áčďéěíňóřšťúůýž", "áäčďéíĺľňóôŕšťúýž", "áéíóöőúüű", "ăâîşţ", "čćđšž", "äöüß")
	turkish = latin(`^ğ`, "âçğıîöşûü")
	baltic  = latin(`^ų`, "ąčęėįšųūž", "āčēģīķļņšūž", "äõöüšž")

	cyrillic, greek, thai = script(`а-яёєіїґўјљњћђџ`), script(`\p{Greek}`), script(`\p{Thai}`)
	arabic, hebrew        = script(`\p{Arabic}`), script(`א-ת`)

	chinese      = script(wideSigns + `\x{4e00}-\x{9fff}`)
	kanaAndKanji = script(wideSigns + `\x{4e00}-\x{9fff}\x{3040}-\x{30ff}\x{ff61}-\x{ff9f}`)
	hangul       = script(wideSigns + `\x{ac00}-\x{d7a3}`)
)

const wideSigns = `a-z\x{3000}-\x{303f}\x{ff01}-\x{ff5e}`

var (
	// signs stand beside words in any language: Ø20, m³, Nº, “Big”, or the rules of a list.
	signs = regexp.MustCompile(`[\x00-@\[-\x60{-\x7f\x{a0}\x{ad}’´–—×÷·•°®™©§±²µ½¼¾€…«»‰№│║]|^[“‘„¿¡Øøºª]+|[”“‘Øøºª£¥]+$|(?:^|[mM]|ft|in)³|[Nn]º|.*(?:──|══).*`)
	// Latin text seldom has four accents or signs in a row, but for the dots and dashes that fill a space.
	crowded = regexp.MustCompile(`[^\x00-\x7f\x{a0}—–…·•“”\x{2500}-\x{257f}]{4}`)
	// A capital with an accent does not follow a small letter.
	mixedCase = regexp.MustCompile(`\p{Ll}[^\P{Lu}A-Z]`)
)

func (s *spelling) allows(text string) bool {
	if s.never != nil && crowded.MatchString(text) {
		return false
	}
	for _, word := range signs.Split(text, -1) {
		lower := strings.ToLower(word)
		if !isASCII(word) && (mixedCase.MatchString(word) || !s.words.MatchString(lower) || s.never != nil && s.never.MatchString(lower)) {
			return false
		}
	}
	return true
}
