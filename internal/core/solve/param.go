package solve

import (
	"slices"
	"strconv"
	"strings"

	"prazo/internal/core/say"
)

// A Param is one of a method's own parameters: yes or no, or a number.
type Param struct {
	Name     string
	Meaning  say.Phrase
	Default  float64 // of a switch, 1 for yes
	Min, Max float64
	Switch   bool
}

// A Setting gives a parameter a value, as the user typed it.
type Setting struct{ Name, Value string }

// DefaultText is the default as the user would type it.
func (p Param) DefaultText() string {
	switch {
	case !p.Switch:
		return strconv.FormatFloat(p.Default, 'g', -1, 64)
	case p.Default != 0:
		return "yes"
	}
	return "no"
}

func (p Param) parse(text string) (float64, error) {
	if p.Switch {
		if i := slices.Index([]string{"no", "yes"}, strings.ToLower(text)); i >= 0 {
			return float64(i), nil
		}
		return 0, say.That("parameter {1} must be yes or no", say.Name(p.Name))
	}
	if v, err := strconv.ParseFloat(text, 64); err == nil && p.Min <= v && v <= p.Max {
		return v, nil
	}
	return 0, say.That("parameter {1} must be a number from {2} to {3}", say.Name(p.Name), say.Number(p.Min), say.Number(p.Max))
}

// Accepts says what is wrong with settings for the method, or is nil.
func (m Method) Accepts(settings []Setting) error {
	for _, s := range settings {
		i := slices.IndexFunc(m.Params, func(p Param) bool { return p.Name == s.Name })
		if i < 0 {
			return say.That("method {1} has no parameter {2}; see prazo-cli methods", say.Name(m.Name), say.Name(s.Name))
		}
		if _, err := m.Params[i].parse(s.Value); err != nil {
			return err
		}
	}
	return nil
}

// Number is a parameter's value in this run.
func (o Options) Number(p Param) float64 {
	value := p.Default
	for _, s := range o.Params {
		if v, err := p.parse(s.Value); s.Name == p.Name && err == nil {
			value = v
		}
	}
	return value
}

// On is a switch's value in this run.
func (o Options) On(p Param) bool { return o.Number(p) != 0 }
