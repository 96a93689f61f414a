package look

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"prazo/internal/app/report/chart"
	"prazo/internal/core/i18n"
)

// A Cell is one line in a table or list.
type Cell struct {
	widget.BaseWidget
	text       *Text
	background *canvas.Rectangle
}

// A Style is the appearance of a Cell. The zero value is plain text.
type Style struct {
	Font         chart.Font
	Colour, Fill fyne.ThemeColorName
	Align        fyne.TextAlign
}

// NewCell returns an empty Cell. Its signature suits the create callbacks of Fyne's tables and lists.
func NewCell() fyne.CanvasObject {
	c := &Cell{text: NewBlankText(Body, Ink), background: &canvas.Rectangle{}}
	c.ExtendBaseWidget(c)
	return c
}

// CreateRenderer implements fyne.Widget.
func (c *Cell) CreateRenderer() fyne.WidgetRenderer {
	return widget.NewSimpleRenderer(container.NewStack(c.background, Pad(8, 4, c.text)))
}

// FillCell puts a value into an object made by NewCell. Cells are reused, so every property is set. The zero Style is Body text in
// Ink, with no background.
func FillCell(cell fyne.CanvasObject, v i18n.Value, style Style) {
	c := cell.(*Cell)
	c.text.Text = v.String()
	c.text.Font = Body
	c.text.Colour = Ink
	c.text.Align = style.Align
	if style.Font.Size > 0 {
		c.text.Font = style.Font
	}
	if style.Colour != "" {
		c.text.Colour = style.Colour
	}
	c.background.FillColor = nil
	if style.Fill != "" {
		c.background.FillColor = theme.Color(style.Fill)
	}
	c.Refresh()
}
