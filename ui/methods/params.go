package methods

import (
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"prazo/internal/core/i18n"
	"prazo/internal/core/solve"
	"prazo/internal/ui/look"
)

// A paramForm edits a method's parameters. A blank field means the default value.
type paramForm struct {
	content  *fyne.Container
	settings []solve.Setting // the parameters that are not blank

	method      solve.Method
	onValidated func(valid bool) // is told after each change whether all the settings are valid
}

// newParamForm builds a field for each parameter of a method, filled in from the earlier settings. width is the form's width in
// points. onValidated is told whether all the settings are valid, at each edit and at least once before newParamForm returns.
func newParamForm(m solve.Method, earlier []solve.Setting, width float32, onValidated func(valid bool)) *paramForm {
	const fieldWidth = 84
	f := &paramForm{
		content:     look.Column(8, look.NewText(i18n.Say("Parameters"), look.Strong, look.Ink)),
		method:      m,
		onValidated: onValidated,
	}
	for _, p := range m.Params {
		value := ""
		if i := slices.IndexFunc(earlier, func(s solve.Setting) bool { return s.Name == p.Name }); i >= 0 {
			value = earlier[i].Value
		}
		f.set(p, value)
		lines := look.Wrapped(i18n.Say("{1}: {2}", i18n.Name(p.Name), p.Meaning), look.Caption, look.Ink, width-fieldWidth-8)
		var field fyne.CanvasObject
		if p.Switch {
			field = f.checkbox(p)
		} else {
			limits := look.NewBlankText(look.Caption, look.Muted)
			lines.Add(limits)
			field = f.entry(p, value, limits)
		}
		f.content.Add(container.NewBorder(nil, nil, nil, container.NewCenter(look.AtLeast(fieldWidth, 0, field)), lines))
	}
	if len(m.Params) == 0 {
		f.content = look.Column(0, look.NewText(i18n.Say("This method has no parameters."), look.Caption, look.Muted))
		onValidated(true)
	}
	return f
}

// set records the typed value of a parameter, and reports whether that value is valid by itself. A blank value removes the
// setting, so that the default applies. It also tells onValidated whether all the settings are valid together.
func (f *paramForm) set(param solve.Param, value string) (valid bool) {
	f.settings = slices.DeleteFunc(f.settings, func(s solve.Setting) bool { return s.Name == param.Name })
	var thisSetting []solve.Setting // one setting, or none for a blank value
	if i18n.Current().DecimalComma() {
		value = strings.Replace(value, ",", ".", 1)
	}
	value = strings.TrimSpace(value)
	if value != "" {
		thisSetting = append(thisSetting, solve.Setting{Name: param.Name, Value: value})
	}
	f.settings = append(f.settings, thisSetting...)
	f.onValidated(f.method.CheckParams(f.settings) == nil)
	return f.method.CheckParams(thisSetting) == nil
}

// checkbox returns the field for a parameter that is yes or no.
func (f *paramForm) checkbox(param solve.Param) fyne.CanvasObject {
	return look.Extended(&look.Check{Check: widget.Check{
		Checked: solve.Options{Params: f.settings}.On(param),
		OnChanged: func(on bool) {
			if on {
				f.set(param, "yes")
			} else {
				f.set(param, "no")
			}
		},
	}})
}

// entry returns the field for a numeric parameter. It shows the allowed range in limits, in the alarm colour while the value is
// outside it.
func (f *paramForm) entry(param solve.Param, value string, limits *look.Text) fyne.CanvasObject {
	allowed := i18n.Say("From {1} to {2}", i18n.Number(param.Min), i18n.Number(param.Max))
	if param.Whole {
		allowed = i18n.Say("Whole, from {1} to {2}", i18n.Number(param.Min), i18n.Number(param.Max))
	}
	entry := look.NewEntry(value)
	entry.PlaceHolder = i18n.Decimal{Value: param.Default, Places: -1}.String() // -1 gives as many places as the value needs
	entry.OnChanged = func(text string) {
		valid := f.set(param, text)
		if valid {
			limits.Set(allowed, look.Muted)
		} else {
			limits.Set(allowed, look.Alarm)
		}
	}
	entry.OnChanged(value) // shows the range, and checks the initial value
	return entry
}
