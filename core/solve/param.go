package solve

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"prazo/internal/core/i18n"
)

// A Param is one of a method's own parameters: yes or no, or a number.
type Param struct {
	Name     string
	Meaning  i18n.Phrase
	Default  float64 // of a switch, 1 for yes
	Min, Max float64
	Switch   bool
	Whole    bool // a number without decimals
}

// A Setting gives a parameter a value, as the user typed it.
type Setting struct{ Name, Value string }

// DefaultText is the default as the user would type it.
func (p Param) DefaultText() string {
	switch {
	case !p.Switch:
		return strconv.FormatFloat(p.Default, 'f', -1, 64)
	case p.Default != 0:
		return "yes"
	}
	return "no"
}

// parse reads a value as the user typed it, and checks it against the parameter's kind and range.
func (p Param) parse(text string) (float64, error) {
	if p.Switch {
		// The word's index is the switch's value: 0 for no, and 1 for yes.
		if i := slices.Index([]string{"no", "yes"}, strings.ToLower(text)); i >= 0 {
			return float64(i), nil
		}
		return 0, i18n.Say("parameter {1} must be yes or no", i18n.Name(p.Name))
	}
	v, err := strconv.ParseFloat(text, 64)
	if p.Whole && v != math.Trunc(v) {
		return 0, i18n.Say("parameter {1} must be a whole number", i18n.Name(p.Name))
	}
	if err == nil && p.Min <= v && v <= p.Max {
		return v, nil
	}
	return 0, i18n.Say("parameter {1} must be a number from {2} to {3}", i18n.Name(p.Name), i18n.Number(p.Min), i18n.Number(p.Max))
}

// CheckParams says what is wrong with settings for the method, or is nil.
func (m Method) CheckParams(settings []Setting) error { return checkParams(m.Name, m.Params, settings) }

// checkParams reports the first setting that names none of the parameters or has a wrong value. The owner is a method's or a generator's name.
func checkParams(owner string, params []Param, settings []Setting) error {
	for _, s := range settings {
		i := slices.IndexFunc(params, func(p Param) bool { return p.Name == s.Name })
		if i < 0 {
			if params == nil {
				return i18n.Say("{1} has no parameters", i18n.Name(owner))
			}
			var known i18n.List
			for _, p := range params {
				known = append(known, i18n.Name(p.Name))
			}
			return i18n.Say("{1} has no parameter {2}; it has {3}", i18n.Name(owner), i18n.Name(s.Name), known)
		}
		if _, err := params[i].parse(s.Value); err != nil {
			return err
		}
	}
	return nil
}

// Number is a parameter's value in this run: the last valid setting that names it, or else its default. Invalid settings are
// ignored here, since CheckParams reports them.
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
