package look

import (
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"prazo/internal/app/report/chart"
	"prazo/internal/core/i18n"
)

// The fonts of the screens.
var (
	Caption = chart.Font{Size: 12}
	Body    = chart.Font{Size: 13}
	Strong  = chart.Font{Size: 13, Bold: true}
	Title   = chart.Font{Size: 15, Bold: true}
	Figure  = chart.Font{Size: 19, Bold: true}
	Banner  = chart.Font{Size: 28, Bold: true}
)

type glyph struct {
	letter rune
	font   chart.Font
}

// glyphWidths caches the width of each letter that has been measured.
var glyphWidths = map[glyph]float32{}

// Measure returns a text's width as the sum of its letters' widths, which is far quicker than shaping each new text. Only the
// window's goroutine may call it.
var Measure chart.TextMeasurer = func(text string, font chart.Font) (total float32) {
	for _, letter := range text {
		width, known := glyphWidths[glyph{letter, font}]
		if !known {
			width = fyne.MeasureText(string(letter), font.Size, fyne.TextStyle{Bold: font.Bold}).Width
			glyphWidths[glyph{letter, font}] = width
		}
		total += width
	}
	return total
}

// OneLine replaces line breaks and tabs with spaces, because Fyne would draw them as boxes.
var OneLine = strings.NewReplacer("\r\n", " ", "\n", " ", "\t", " ").Replace

// A Text is one line with no padding. It shortens itself rather than widen the window.
type Text struct {
	widget.BaseWidget
	Text           string
	Font           chart.Font
	Colour         fyne.ThemeColorName
	Align          fyne.TextAlign
	keepsFullWidth bool // its minimum width is that of the whole text, so it is never shortened
}

// NewText returns a text that has no minimum width, and is shortened to fit the room that it gets.
func NewText(v i18n.Value, font chart.Font, colour fyne.ThemeColorName) *Text {
	t := &Text{Text: v.String(), Font: font, Colour: colour}
	t.ExtendBaseWidget(t)
	return t
}

// NewBlankText is NewText for a text that is filled in later, by Set.
func NewBlankText(font chart.Font, colour fyne.ThemeColorName) *Text {
	return NewText(i18n.Name(""), font, colour)
}

// FullWidth makes the text ask for all the width that it needs, and returns the text.
func (t *Text) FullWidth() *Text {
	t.keepsFullWidth = true
	return t
}

// Set changes the text and its colour. It redraws only if either differs.
func (t *Text) Set(v i18n.Value, colour fyne.ThemeColorName) {
	if text := v.String(); text != t.Text || colour != t.Colour {
		t.Text, t.Colour = text, colour
		t.Refresh()
	}
}

// CreateRenderer implements fyne.Widget.
func (t *Text) CreateRenderer() fyne.WidgetRenderer {
	r := &textRenderer{t, &canvas.Text{}}
	r.Refresh()
	return r
}

type textRenderer struct {
	*Text
	line *canvas.Text
}

func (r *textRenderer) Destroy()                     {}
func (r *textRenderer) Objects() []fyne.CanvasObject { return []fyne.CanvasObject{r.line} }

func (r *textRenderer) MinSize() fyne.Size {
	const lineSpacing = 1.4 // a line's height, in font sizes
	size := fyne.NewSize(0, r.Font.Size*lineSpacing)
	if r.keepsFullWidth {
		size.Width = Measure(r.Text.Text, r.Font) + 1 // one point more, so that rounding does not shorten the text
	}
	return size
}

func (r *textRenderer) Layout(size fyne.Size) {
	r.line.Text = Measure.Shorten(OneLine(r.Text.Text), r.Font, size.Width)
	r.line.Resize(size)
}

func (r *textRenderer) Refresh() {
	r.line.Color = theme.Color(r.Colour)
	r.line.Alignment = r.Align
	r.line.TextSize = r.Font.Size
	r.line.TextStyle.Bold = r.Font.Bold
	r.Layout(r.Size())
	r.line.Refresh()
}

// Paragraph returns a label that wraps to whatever width it gets.
func Paragraph(v i18n.Value) *widget.Label {
	return &widget.Label{Text: v.String(), Wrapping: fyne.TextWrapWord}
}

// Wrapped breaks text into lines for a known width, so that its height is known before it is shown. It returns a column with a
// Text for each line. A word that is wider than a line is not broken.
func Wrapped(v i18n.Value, font chart.Font, colour fyne.ThemeColorName, width float32) *fyne.Container {
	lines := Column(0)
	line := ""
	for word := range strings.FieldsSeq(v.String()) {
		if line != "" && Measure(line+word, font) > width {
			lines.Add(NewText(i18n.Name(strings.TrimSpace(line)), font, colour))
			line = ""
		}
		line += word + " "
	}
	lines.Add(NewText(i18n.Name(strings.TrimSpace(line)), font, colour))
	return lines
}
